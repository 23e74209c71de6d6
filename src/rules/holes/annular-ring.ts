import { around } from '../../geometry/bounds.js';
import { Grid } from '../../geometry/grid.js';
import { distance } from '../../geometry/point.js';
import type { Pad } from '../../layout/board.js';
import { boundaryOf, depthIn } from '../measure/boundary.js';
import { type Rule, under } from '../rule.js';

/** A plated hole needs copper all round it on every layer, from the ground or from a pad, wherever the drill lands. */
export const annularRing: Rule = ({ holes, copper, dimensions }) => {
  const limit = dimensions.process.minRing;
  return copper.flatMap(({ name, ground, pads }, index) => {
    const [plane, grid] = [boundaryOf(ground), new Grid<Pad>(1)];
    for (const pad of pads) grid.add(pad, around(pad.centre, pad.radius));
    const rings = holes
      .filter(({ plated, span }) => plated && span[0] <= index + 1 && index + 1 <= span[1])
      .map(({ at, diameter }) => {
        const inPads = grid.near(at, 0).map(({ centre, radius }) => radius - distance(centre, at));
        const covered = Math.max(depthIn(plane, at, diameter / 2 + limit), ...inPads);
        return { at, value: Math.max(0, covered - diameter / 2) };
      });
    return under(rings, limit, {
      what: `The ring round a plated hole on ${name} is`,
      fix: 'Give the hole a larger pad, or move it further into the ground.',
    });
  });
};
