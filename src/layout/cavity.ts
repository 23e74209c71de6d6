import type { Dimensions } from '../design/schema.js';
import { channelHeight } from '../design/stackup.js';
import { subtract, union } from '../geometry/boolean.js';
import { fill } from '../geometry/contour.js';
import { offset, reachable } from '../geometry/offset.js';
import { type Millimetres, roundTo } from '../math/units.js';
import { areasOf, featuresOf, type Part } from '../parts/part.js';
import { wallShift } from '../physics/air-filled.js';
import type { Cavity, Pocket } from './board.js';

type WallSetting = Pick<Dimensions, 'technology' | 'stackup' | 'process' | 'vias'>;

/** The gap under the lid beside the channel holds prepreg up to the vias, or air up to the paste. */
export function wallShiftOf(width: Millimetres, { technology, stackup, process, vias }: WallSetting): Millimetres {
  const paste = technology === 'afsiw-paste';
  const shift = wallShift({
    width,
    height: channelHeight(stackup),
    gapHeight: stackup.pp1.thickness,
    gapDepth: paste ? process.pasteKeepBack : vias.offset,
    gapPermittivity: paste ? 1 : stackup.pp1.permittivity,
  });
  return roundTo(shift, 5);
}

/**
 * The channels as they are milled and plated. The finished corners have the cutter's radius, so the routed ones are
 * larger by the plating and the cutter never has to stop in them.
 */
export function millCavity(parts: readonly Part[], dimensions: Dimensions): Cavity {
  const { stackup, process, guide } = dimensions;
  const drawn = union(areasOf(parts, 'channel'));
  const air = reachable(drawn, process.routerDiameter);
  const rout = offset(air, process.plating);
  const height = channelHeight(stackup);

  const steps = featuresOf(parts, 'floor-step');
  const rises = [...new Set(steps.map((step) => step.height))].sort((a, b) => b - a);
  // What is milled deeper than each rise: everything, then all but the highest steps, and so on down to the floor.
  const deeper = rises.map((rise) => {
    const standing = steps.filter((step) => step.height >= rise).map(({ contour }) => fill(contour));
    return reachable(subtract(drawn, standing), process.routerDiameter);
  });
  const pockets = [...rises, 0].map((rise, index): Pocket => {
    const depth = roundTo(height - stackup.pp1.thickness - rise, 6);
    const lastCopper = rise === 0 ? 5 : depth > stackup.m3 + stackup.core2.thickness ? 4 : 3;
    return { shape: index === 0 ? rout : offset(deeper[index - 1], process.plating), span: [3, lastCopper], depth };
  });
  return {
    air,
    rout,
    pockets: air.length > 0 ? pockets : [],
    floorSteps: rises.map((rise, index) => ({
      shape: subtract(deeper[index - 1] ?? air, deeper[index]),
      height: rise,
    })),
    height,
    permittivity: 1,
    wallShift: wallShiftOf(guide.width, dimensions),
  };
}
