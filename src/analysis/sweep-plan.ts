import { distance } from '../geometry/point.js';
import { merged } from '../math/lists.js';
import { type Gigahertz, roundTo } from '../math/units.js';
import { linearSweep } from '../network/s-parameters.js';
import { cutoffFrequency } from '../physics/guide.js';
import type { FieldProblem } from '../solver/problem.js';

/** For a matrix up to 4 by 4: about this many steps, over at least this fraction of the centre each way. */
const STEPS = 60;
const REACH = 0.05;

/** Where every port carries one mode, with a margin: the response changes ever faster towards a cutoff. */
export function singleModeSpan({ ports, height, permittivity }: FieldProblem): [Gigahertz, Gigahertz] {
  const cutoffs = ports.map((port) => cutoffFrequency({ width: distance(...port), height, permittivity }));
  return [1.04 * Math.max(...cutoffs), 1.95 * Math.min(...cutoffs)];
}

/** Holds the centre and both edges of the band exactly, and reaches past them far enough to find the bandwidth. */
export function sweepAbout(
  problem: FieldProblem,
  frequency: Gigahertz,
  [low, high]: readonly [Gigahertz, Gigahertz],
): Gigahertz[] {
  const [floor, ceiling] = singleModeSpan(problem);
  // A larger matrix has a narrower band, and each frequency costs more.
  const thrift = Math.min(1, 11 / problem.ports.length);
  const past = (edge: Gigahertz): Gigahertz => Math.max(thrift * REACH * frequency, 1.5 * Math.abs(edge - frequency));
  const [first, last] = [Math.max(floor, frequency - past(low)), Math.min(ceiling, frequency + past(high))];
  const marks = merged([Math.min(low, roundTo(first, 1)), low, frequency, high, Math.max(high, roundTo(last, 1))]);
  const step = (marks[marks.length - 1] - marks[0]) / (thrift * STEPS);
  const between = marks
    .slice(1)
    .flatMap((to, at) => linearSweep(marks[at], to, 1 + Math.ceil((to - marks[at]) / step - 1e-9)).slice(1, -1));
  return merged(
    marks,
    between.map((each) => roundTo(each, 6)),
  );
}
