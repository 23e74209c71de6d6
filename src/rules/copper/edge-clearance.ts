import { around, boundsOf, overlap } from '../../geometry/bounds.js';
import { fill } from '../../geometry/contour.js';
import { disc } from '../../geometry/figures.js';
import type { Point } from '../../geometry/point.js';
import { areasOf } from '../../parts/part.js';
import { boundaryOf, depthIn } from '../measure/boundary.js';
import { gapsBetween } from '../measure/gaps.js';
import { type Rule, SLACK, under } from '../rule.js';

/** The cutter tears copper that it meets. Under a connector the copper runs to the edge on purpose. */
export const edgeClearance: Rule = ({ copper, outline, holes, parts, dimensions: { process } }) => {
  const bodies = areasOf(parts, 'body').map((body) => boundsOf([body]));
  const isLaunch = (at: Point): boolean => bodies.some((body) => overlap(body, around(at, SLACK)));
  const bare = holes
    .filter(({ plated, role }) => !plated && role !== 'vent')
    .map(({ at, diameter }) => fill(disc({ centre: at, radius: diameter / 2 })));
  const inside = boundaryOf(outline);
  return copper.flatMap(({ name, ground, signal, pads }, index) => {
    const key = index === 0 || index === copper.length - 1 ? 'edgeClearance' : 'innerEdgeClearance';
    const limit = process[key];
    const ofAreas = [ground, signal].flatMap((shape) =>
      [outline, bare].flatMap((cut) =>
        gapsBetween(shape, cut, limit).map(({ ends, value }) => ({ at: ends[0], value })),
      ),
    );
    const ofPads = pads.map(({ centre, radius }) => ({
      at: centre,
      value: depthIn(inside, centre, radius + limit) - radius,
    }));
    return under(
      [...ofAreas, ...ofPads].filter(({ at }) => !isLaunch(at)),
      limit,
      {
        what: `The distance from copper on ${name} to the board edge or a bare hole is`,
        fix: `Raise board.margin, or agree a smaller process.${key} with the shop.`,
      },
    );
  });
};
