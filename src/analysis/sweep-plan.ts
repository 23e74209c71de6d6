import { distance } from '../geometry/point.js';
import { type Gigahertz, roundTo } from '../math/units.js';
import { linearSweep } from '../network/s-parameters.js';
import { cutoffFrequency } from '../physics/guide.js';
import type { FieldProblem } from '../solver/problem.js';

/** About this many steps cover a sweep. */
const STEPS = 60;

/** Where every port carries one mode, with a margin: the response changes ever faster towards a cutoff. */
export function singleModeSpan({ ports, height, permittivity }: FieldProblem): [Gigahertz, Gigahertz] {
  const cutoffs = ports.map((port) => cutoffFrequency({ width: distance(...port), height, permittivity }));
  return [1.04 * Math.max(...cutoffs), 1.95 * Math.min(...cutoffs)];
}

export const merged = (...lists: readonly (readonly Gigahertz[])[]): Gigahertz[] =>
  [...new Set(lists.flat())].sort((a, b) => a - b);

/** Holds the centre and both edges of the band exactly, and reaches past them far enough to find the bandwidth. */
export function sweepAbout(
  problem: FieldProblem,
  frequency: Gigahertz,
  [low, high]: readonly [Gigahertz, Gigahertz],
): Gigahertz[] {
  const [floor, ceiling] = singleModeSpan(problem);
  const past = (edge: Gigahertz): Gigahertz => Math.max(0.05 * frequency, 1.5 * Math.abs(edge - frequency));
  const [first, last] = [Math.max(floor, frequency - past(low)), Math.min(ceiling, frequency + past(high))];
  const marks = merged([Math.min(low, roundTo(first, 1)), low, frequency, high, Math.max(high, roundTo(last, 1))]);
  const step = (marks[marks.length - 1] - marks[0]) / STEPS;
  const between = marks
    .slice(1)
    .flatMap((to, at) => linearSweep(marks[at], to, 1 + Math.ceil((to - marks[at]) / step - 1e-9)).slice(1, -1));
  return merged(
    marks,
    between.map((each) => roundTo(each, 6)),
  );
}
