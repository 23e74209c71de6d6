import type { Gigahertz } from '../../math/units.js';
import { linearSweep } from '../../network/s-parameters.js';

/** How much work each stage gets. It is counted, never timed, so that every machine finds the same sizes. */
export interface Effort {
  /** The most rounds of search. Later ones are run only while the targets are not met with room to spare. */
  readonly rounds: number;
  /** Starts for each kind of piece. */
  readonly couplerStarts: number;
  readonly crossoverStarts: number;
  readonly shifterStarts: number;
  /** Crossovers that get shifters fitted to them. */
  readonly families: number;
  /** Matrices that are fitted as a whole, roughly and then to the end. */
  readonly entrants: number;
  readonly finalists: number;
  /** Steps for each power in a fit of the whole matrix. */
  readonly steps: number;
  /** Of the frequencies in those fits; see `sampleBand`. */
  readonly density: number;
  /** Finite-element solves of each piece, and then of the whole matrix. */
  readonly pieceRounds: number;
  readonly wholeRounds: number;
}

/** `share` is of the work that the callee was given, from 0 to 1. */
export type Progress = (stage: string, share: number) => void;

export const within =
  (progress: Progress, from: number, to: number): Progress =>
  (stage, share) =>
    progress(stage, from + (to - from) * share);

const USUAL: Effort = {
  rounds: 4,
  couplerStarts: 90,
  crossoverStarts: 180,
  shifterStarts: 16,
  families: 8,
  entrants: 12,
  finalists: 3,
  steps: 30,
  density: 4,
  pieceRounds: 2,
  wholeRounds: 3,
};

export const EFFORT: Readonly<Record<number, Effort>> = {
  2: USUAL,
  4: USUAL,
  8: { ...USUAL, couplerStarts: 200, crossoverStarts: 400, shifterStarts: 24, families: 12, pieceRounds: 3 },
  // Solving the whole of this matrix once takes longer than all the rest of its build.
  16: {
    rounds: 1,
    couplerStarts: 40,
    crossoverStarts: 120,
    shifterStarts: 16,
    families: 3,
    entrants: 2,
    finalists: 0,
    steps: 16,
    density: 2,
    pieceRounds: 2,
    wholeRounds: 0,
  },
};

/** Frequencies across a band, `density` to each 5% of width, and always both edges and the middle. */
export function sampleBand([low, high]: readonly Gigahertz[], density: number): Gigahertz[] {
  const halves = Math.ceil((density * (high - low)) / (0.05 * (high + low)) - 1e-6);
  return linearSweep(low, high, 2 * Math.min(halves, 2 * density) + 1);
}
