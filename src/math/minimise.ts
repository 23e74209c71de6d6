import { boundedStep } from './bounded-step.js';
import { inner } from './lists.js';

type Values = Readonly<Record<string, number>>;

interface Unknown {
  readonly start: number;
  readonly low: number;
  readonly high: number;
}

const NUDGE = 1e-6;

/** Levenberg-Marquardt for a handful of bounded unknowns, with slopes by differences. */
export function minimise(
  unknowns: Readonly<Record<string, Unknown>>,
  errorsOf: (values: Values) => number[],
): { values: Values; cost: number } {
  const [names, ranges] = [Object.keys(unknowns), Object.values(unknowns)];
  const named = (vector: readonly number[]): Values => Object.fromEntries(names.map((name, at) => [name, vector[at]]));
  const within = (value: number, at: number): number => Math.max(ranges[at].low, Math.min(ranges[at].high, value));
  let vector = ranges.map(({ start }, at) => within(start, at));
  let errors = errorsOf(named(vector));
  for (let [count, damping] = [0, 0.01]; count < 40 && names.length > 0; count++) {
    const slopes = vector.map((value, at) =>
      errorsOf(named(vector.with(at, value + NUDGE))).map((error, row) => (error - errors[row]) / NUDGE),
    );
    const gradient = Float64Array.from(slopes, (slope) => inner(slope, errors));
    const bounds = ranges.flatMap(({ low, high }, index) => [
      { slack: vector[index] - low, terms: [{ index, slope: 1 }] },
      { slack: high - vector[index], terms: [{ index, slope: -1 }] },
    ]);
    const before = inner(errors, errors);
    for (let trial = 0; trial < 8; trial++, damping *= 4) {
      const hessian = slopes.flatMap((a, i) =>
        slopes.map((b, j) => inner(a, b) * (i === j ? 1 + damping : 1) + (i === j ? 1e-9 : 0)),
      );
      const step = boundedStep(Float64Array.from(hessian), gradient, bounds);
      const moved = vector.map((value, at) => within(value + (step[at] || 0), at));
      const reached = errorsOf(named(moved));
      if (!(inner(reached, reached) < before)) continue;
      [vector, errors, damping] = [moved, reached, damping / 3];
      break;
    }
    if (inner(errors, errors) > (1 - 1e-4) * before) break;
  }
  return { values: named(vector), cost: inner(errors, errors) };
}
