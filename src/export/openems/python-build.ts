/** The part of the exported script that turns a `Job` into an openEMS simulation. */
export const PYTHON_BUILD = `import argparse
import os
import tempfile

import numpy as np

# openEMS 0.0.35 still uses these names, which numpy 1.24 removed.
for alias in (float, int, complex):
    if alias.__name__ not in vars(np):
        setattr(np, alias.__name__, alias)

from CSXCAD import ContinuousStructure
from openEMS import openEMS
from openEMS.nf2ff import nf2ff

LIGHT = 299.792458  # mm GHz
ETA = 376.730313668  # ohms


def add_solids(csx, model):
    materials = {}
    for name, material in model['materials'].items():
        if material['kind'] == 'metal':
            materials[name] = csx.AddMetal(name)
        else:
            materials[name] = csx.AddMaterial(name, epsilon=material['permittivity'], kappa=material['conductivity'])
    for solid in model['solids']:
        material, bottom, top = materials[solid['material']], solid['bottom'], solid['top']
        for outline in solid['outlines']:
            material.AddLinPoly(np.array(outline).T, 'z', bottom, top - bottom, priority=solid['priority'])


def add_port(csx, port, number, driven):
    """Three voltage probes in a row, from which the two travelling waves are fitted."""
    y, (bottom, top) = port['probeY'], port['z']
    for index, x in enumerate(port['probeX']):
        csx.AddProbe('v%d_%d' % (number, index), p_type=0).AddBox([x, y, bottom], [x, y, top])
    if port['kind'] == 'microstrip':
        x, (left, right), (below, above) = port['loop']['x'], port['loop']['y'], port['loop']['z']
        csx.AddProbe('i%d' % number, p_type=1, norm_dir=0).AddBox([x, left, below], [x, right, above])
    if not driven:
        return
    source = csx.AddExcitation('source', exc_type=0, exc_val=[0, 0, 1])
    if port['kind'] == 'guide':
        source.SetWeightFunction(['0', '0', 'cos(%.9f*(y-(%.9f)))' % (np.pi / port['width'], port['y'])])
    x, half = port['sourceX'], port['width'] / 2
    source.AddBox([x, port['y'] - half, bottom], [x, port['y'] + half, top], priority=1000)


def build(model, drive):
    fdtd = openEMS(NrTS=10**9, EndCriteria=1e-30, MaxTime=model['duration'] * 1e-9, OverSampling=2)
    fdtd.SetGaussExcite(model['pulse']['centre'] * 1e9, model['pulse']['halfWidth'] * 1e9)
    fdtd.SetBoundaryCond(model['boundaries'])
    csx = ContinuousStructure()
    fdtd.SetCSX(csx)
    grid = csx.GetGrid()
    grid.SetDeltaUnit(1e-3)
    for axis in 'xyz':
        grid.SetLines(axis, model['mesh'][axis])
    add_solids(csx, model)
    for number, port in enumerate(model['ports']):
        add_port(csx, port, number, number == drive)
    far, box = model['farField'], None
    if far:
        # The box stands on the ground plane, whose image closes it.
        box = nf2ff(csx, 'far', far['from'], far['to'], directions=[1, 1, 1, 1, 0, 1],
                                  mirror=[0, 0, 0, 0, 1, 0], frequency=[f * 1e9 for f in far['frequencies']])
        # openEMS places the mirror at this corner, and takes it for metres.
        box.start = [1e-3 * at for at in far['from']]
    return fdtd, csx, box
`;
