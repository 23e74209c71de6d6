import type { Dimensions } from '../design/schema.js';
import { subtract, union } from '../geometry/boolean.js';
import { fill } from '../geometry/contour.js';
import { offset, reachable } from '../geometry/offset.js';
import { roundTo } from '../math/units.js';
import { areasOf, featuresOf, type Part } from '../parts/part.js';
import type { Cavity, Pocket } from './board.js';

import { mediumOf } from './medium.js';

/**
 * The channels as they are milled and plated. The finished corners have the cutter's radius, so the routed ones are
 * larger by the plating and the cutter never has to stop in them. Nothing is milled in `siw`.
 */
export function millCavity(parts: readonly Part[], dimensions: Dimensions): Cavity {
  const { stackup, process, guide } = dimensions;
  const drawn = union(areasOf(parts, 'channel'));
  const { height, permittivity, wallShift } = mediumOf(guide.width, dimensions);
  if (dimensions.technology === 'siw')
    return { air: drawn, rout: [], pockets: [], floorSteps: [], height, permittivity, wallShift };
  const air = reachable(drawn, process.routerDiameter);
  const rout = offset(air, process.plating);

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
    permittivity,
    wallShift,
  };
}
