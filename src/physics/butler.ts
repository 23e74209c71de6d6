import { type Degrees, wrapDegrees } from '../math/units.js';

/**
 * An ideal Butler matrix, with inputs and outputs counted from +y to -y. Hybrid q of the first column feeds input q of
 * two matrices of half the order, whose outputs interleave. A hybrid's coupled wave lags its through wave by 90°.
 */
interface Beam {
  /** The phase at the first output. */
  readonly first: Degrees;
  readonly step: Degrees;
}

function beams(order: number): Beam[] {
  // A lone output has no step; 180 is the seed that makes the single hybrid's -90 and 90.
  if (order === 1) return [{ first: 0, step: 180 }];
  return beams(order / 2).flatMap((half) => {
    const step = half.step < 0 ? half.step / 2 : half.step / 2 - 180;
    // The hybrid gives -90 of the step. A delay makes up the rest, in whichever of its two outputs has to lag.
    const first = half.first - Math.max(0, step + 90);
    return [
      { first, step },
      { first: first - 90, step: step + 180 },
    ];
  });
}

function requireOrder(order: number): void {
  if (!(order >= 2 && Number.isSafeInteger(order) && 2 ** Math.round(Math.log2(order)) === order)) {
    throw new RangeError(`The order of a Butler matrix must be a power of two (2, 4, 8, ...), not ${order}.`);
  }
}

/** For each input, the phase of an output less that of the output before it, in (-180, 180). */
export function butlerSteps(order: number): Degrees[] {
  requireOrder(order);
  return beams(order).map(({ step }) => step);
}

/** The phase at each output, a row for each input, as a lag in (-360, 0] (Table 2.1 for order 4). */
export function butlerPhases(order: number): Degrees[][] {
  requireOrder(order);
  return beams(order).map(({ first, step }) =>
    Array.from({ length: order }, (_, output) => wrapDegrees(first + output * step + 180) - 180),
  );
}
