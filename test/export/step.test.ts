import { expect, it } from 'vitest';
import { stepFile, stepModelFile } from '../../src/export/step/files.js';
import { modelOf } from '../../src/model/model-of.js';
import { boardFrom, templateBoard } from '../support/boards.js';
import { describeWith } from '../support/outside.js';
import { replay, textOf, volumeOf } from './stand-in/replay.js';

const small = {
  frequency: 60,
  part: 'short',
  launch: { kind: 'probe' },
  guide: { length: 3 },
  board: { stitchPitch: 0 },
};
const pasted = boardFrom({ ...small, name: "天线 o'clock\\" });

const MODELS = {
  'a whole pasted board': () => modelOf(pasted, { scope: 'board' }),
  'a stepped feed with via walls': () =>
    modelOf(templateBoard('via-wall-60ghz', 'part=feed', 'feed.step={height: 0.3, length: 2}', 'vias.pitch=1.2'), {
      scope: 'feed',
    }),
  'a feed of siw': () => modelOf(templateBoard('siw-28ghz', 'part=feed'), { scope: 'feed' }),
};

describeWith(['gmsh'], 'STEP, read by gmsh', () => {
  it.each(Object.entries(MODELS))(
    'holds %s as named solids of the right volume that do not overlap',
    (_, make) => {
      const model = make();
      const file = model.scope === 'board' ? stepFile(pasted) : stepModelFile(model, 'title');
      const read = replay('step', [textOf(file)], { overlaps: true });
      expect(Object.keys(read.solids)).toEqual(model.solids.map(({ name }) => name));
      for (const solid of model.solids) {
        const { volume, lumps, box } = read.solids[solid.name];
        expect(volume / volumeOf(solid), solid.name).toBeCloseTo(1, 4);
        expect(lumps).toBe((solid.kind === 'prism' ? solid.shape : solid.circles).length);
        expect(box[2]).toBeCloseTo(solid.bottom.z, 5);
      }
      expect(read.surfaces).toEqual(['Cylinder', 'Plane']);
      expect(read.overlaps).toEqual([]);
    },
    240_000,
  );

  it('would show an overlap', () => {
    const model = modelOf(pasted, { scope: 'short' });
    const twice = { ...model, solids: [model.solids[0], { ...model.solids[0], name: 'TWIN' }] };
    const { overlaps } = replay('step', [textOf(stepModelFile(twice, ''))], { overlaps: true });
    expect(overlaps).toEqual([[['AIR', 'TWIN'], expect.closeTo(volumeOf(model.solids[0]), 5)]]);
  }, 30_000);
});

it('keeps a name as text, in ASCII', () => {
  const text = textOf(stepFile(pasted));
  expect(text).toMatch(/^[ -~\n]*$/);
  expect(text).toContain("FILE_NAME('\\X2\\59297EBF\\X0\\ o''clock\\\\',");
});

// gmsh mends a face that is turned the wrong way as it reads, which other programs do not.
it('uses every edge once in each direction, so that each shell is closed and faces one way', () => {
  const text = textOf(stepModelFile(MODELS['a stepped feed with via walls'](), ''));
  const uses = [...text.matchAll(/ORIENTED_EDGE\('',\*,\*,(#\d+,\.[TF])/g)].map((match) => match[1]);
  const edges = [...text.matchAll(/(#\d+)=EDGE_CURVE/g)].map((match) => match[1]);
  expect(uses.toSorted()).toEqual(edges.flatMap((edge) => [`${edge},.T`, `${edge},.F`]).sort());
});

it('leaves out the vias of a board that has too many, and says so', () => {
  const holes = Array.from({ length: 3001 }, () => pasted.holes.filter(({ role }) => role === 'ground-via')[0]);
  const text = textOf(stepFile({ ...pasted, holes }));
  expect(text).toContain('without its 3001 vias');
  expect(text).not.toContain("'VIAS'");
});
