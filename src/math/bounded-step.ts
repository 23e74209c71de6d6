import { solvePositive } from './cholesky.js';

/** A linear limit on a step: `slack + Σ slope × step[index]` must not be negative. */
export interface Bound {
  readonly slack: number;
  readonly terms: readonly { readonly index: number; readonly slope: number }[];
}

export const slackAfter = ({ slack, terms }: Bound, step: ArrayLike<number>): number =>
  terms.reduce((sum, { index, slope }) => sum + slope * step[index], slack);

/** How much stiffer a bound is than the stiffest direction of the cost. */
const STIFFNESS = 1e5;

/**
 * The step that minimises ½ sᵀ H s + gᵀ s within the bounds. Each bound that is crossed becomes a stiff spring, and
 * stays one while it pushes. Bounds that contradict each other are left crossed, so the caller checks the result.
 */
export function boundedStep(hessian: Float64Array, gradient: Float64Array, bounds: readonly Bound[]): Float64Array {
  const size = gradient.length;
  const spring = STIFFNESS * Math.max(...gradient.map((_, index) => hessian[index * size + index]));
  const pushing = bounds.map(({ slack }) => slack < 0);
  let step = gradient;
  for (let round = 0; round < 40; round++) {
    const matrix = hessian.slice();
    step = gradient.map((slope) => -slope);
    bounds.forEach(({ slack, terms }, at) => {
      if (!pushing[at]) return;
      for (const { index, slope } of terms) {
        step[index] -= spring * slack * slope;
        for (const other of terms) matrix[index * size + other.index] += spring * slope * other.slope;
      }
    });
    solvePositive(matrix, step);
    let changed = false;
    bounds.forEach((bound, at) => {
      const crossed = slackAfter(bound, step) < 0;
      // Springs are no longer let go in the later rounds, which ends any cycle.
      if (crossed === pushing[at] || (!crossed && round > 8)) return;
      pushing[at] = crossed;
      changed = true;
    });
    if (!changed) break;
  }
  return step;
}
