import { between, distance } from '../../geometry/point.js';
import { isolationAreas } from '../../layout/board.js';
import { boundaryOf, depthIn } from '../measure/boundary.js';
import { gridOfHoles } from '../measure/places.js';
import { type Rule, under } from '../rule.js';

/** A drill that meets another hole, or a slot that is routed through a via, breaks the barrel. */
export const holeSpacing: Rule = (board) => {
  const { holes, dimensions } = board;
  const limit = dimensions.process.minHoleGap;
  const [grid, slots] = [gridOfHoles(holes), boundaryOf(isolationAreas(board))];
  const gaps = holes.flatMap((hole) =>
    grid
      .near(hole.at, hole.diameter / 2 + limit)
      .filter((other) => other !== hole)
      .map(({ at, diameter }) => ({
        at: between(at, hole.at),
        value: distance(at, hole.at) - (diameter + hole.diameter) / 2,
      }))
      .filter(({ value }) => value < limit),
  );
  const toSlots = holes.map(({ at, diameter }) => ({
    at,
    value: -depthIn(slots, at, diameter / 2 + limit) - diameter / 2,
  }));
  return [
    ...under(gaps, limit, {
      what: 'The laminate between two holes is',
      fix: 'Move the holes apart, or use smaller ones.',
    }),
    ...under(toSlots, limit, {
      what: 'The laminate between a hole and an isolation slot is',
      fix: 'Raise array.pitch, or set array.isolation to vias.',
    }),
  ];
};
