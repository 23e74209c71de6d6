import type { Shape } from '../../geometry/contour.js';
import { arcOf, edgeLength, pointOn, tangentOn } from '../../geometry/edge.js';
import { between, turn } from '../../geometry/point.js';
import type { Board } from '../../layout/board.js';
import { featuresOf } from '../../parts/part.js';
import { boundaryOf, depthIn } from '../measure/boundary.js';
import { necksOf } from '../measure/gaps.js';
import { type Breach, type Measure, mm, type Rule, SLACK, under } from '../rule.js';

/** Kinks and arcs smaller than these come from rounding, and leave no laminate that could be measured. */
const KINK = 0.2;
const SHORT_ARC = 0.02;

/** The largest cutter that fits each inside corner. */
const corners = (pocket: Shape): Measure[] =>
  boundaryOf(pocket).sides.flatMap((side) => [
    ...(turn(tangentOn(side, 1), tangentOn(side.after, 0)) > KINK ? [{ at: side.to, value: 0 }] : []),
    ...(side.bulge > 0 && edgeLength(side) > SHORT_ARC
      ? [{ at: pointOn(side, 0.5), value: 2 * arcOf(side).radius }]
      : []),
  ]);

/** What was drawn but is not in the cavity, beyond the fillet that any square corner gets. */
function uncut({ parts, cavity, dimensions: { process, guide } }: Board): Breach[] {
  const air = boundaryOf(cavity.air);
  const limit = ((Math.SQRT2 - 1) * process.routerDiameter) / 2;
  return featuresOf(parts, 'channel')
    .flatMap(({ contour }) => contour.map(({ at }) => ({ at, value: -depthIn(air, at, guide.width) })))
    .filter(({ value }) => value > limit + SLACK)
    .map(({ at, value }) => ({
      severity: 'warning',
      message: `The cutter stops ${mm(value)} short of a drawn recess; a square corner loses only ${mm(limit)}.`,
      at,
      value,
      limit,
      fix: 'Make the recess at least as wide as process.routerDiameter, or use a smaller cutter.',
    }));
}

export const cutterReach: Rule = (board) => {
  const { cavity, isolationSlots, dimensions } = board;
  const { routerDiameter, slotRouterDiameter } = dimensions.process;
  if (cavity.rout.length === 0) return [];
  const tight = cavity.pockets.flatMap(({ shape }) => [...corners(shape), ...necksOf(shape, 'inside', routerDiameter)]);
  const slots = isolationSlots.map(({ from, to, width }) => ({ at: between(from, to), value: width }));
  return [
    ...under(tight, routerDiameter, {
      what: 'The largest cutter that fits the cavity here is',
      fix: 'Widen the cavity there, or lower process.routerDiameter.',
    }),
    ...under(slots, slotRouterDiameter, {
      what: 'The width of an isolation slot is',
      fix: 'Make array.isolationWidth at least process.slotRouterDiameter, or set array.isolation to vias.',
    }),
    ...uncut(board),
  ];
};
