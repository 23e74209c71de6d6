import { magnitude, subtract } from '../math/complex.js';
import { merged } from '../math/lists.js';
import type { SMatrix } from '../network/s-parameters.js';

const MOST_PEAKS = 5;
/** The error is the sum of the steps to every higher order. This allows each to be 0.6 of the one before. */
const ALL_STEPS = 2.5;

const difference = (first: SMatrix, second: SMatrix): number =>
  first.reduce(
    (most, row, to) =>
      row.reduce((inRow, term, from) => Math.max(inRow, magnitude(subtract(term, second[to][from]))), most),
    0,
  );

/**
 * The samples at which to look for the largest error, rising. An error in the mesh acts like a small shift in frequency,
 * so it is largest at the ends of the band or where S changes fastest, as at a resonance.
 */
export function probesOf(matrices: readonly SMatrix[]): number[] {
  const last = matrices.length - 1;
  const steps = matrices.slice(1).map((matrix, before) => difference(matrix, matrices[before]));
  const change = (sample: number): number => steps[sample - 1] + steps[sample];
  const inner = steps.slice(1).map((_, index) => index + 1);
  // Only peaks count, or one broad resonance would take every probe from a narrow one.
  const peaks = inner.filter((sample) => !(change(sample - 1) > change(sample) || change(sample + 1) > change(sample)));
  const steepest = peaks.sort((a, b) => change(b) - change(a)).slice(0, MOST_PEAKS);
  return merged([0, last >> 1, last], steepest);
}

/** `finer` holds the probes, solved at one order higher. */
export const errorFrom = (matrices: readonly SMatrix[], finer: readonly SMatrix[]): number =>
  ALL_STEPS * Math.max(...probesOf(matrices).map((sample, probe) => difference(matrices[sample], finer[probe])));
