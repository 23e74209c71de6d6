import type { Design, Dimensions } from '../design/schema.js';

/** Errors add up along the columns, so a larger matrix is held to less. A filled guide also has its laminate's loss. */
export function startTargets({ targets, matrix, technology }: Design): Dimensions['targets'] {
  const size = Math.max(1, matrix.order / 4);
  return {
    phaseError: targets.phaseError ?? 5 * size,
    imbalance: targets.imbalance ?? 0.6 * size,
    reflection: targets.reflection ?? (size === 1 ? -22 : -15),
    loss: targets.loss ?? (size === 1 ? 0.5 : 0.75 * size) * (technology === 'siw' ? 8 : 1),
  };
}
