import type { Millimetres } from '../../math/units.js';

/** Far above any real outline, and low enough that a wrong file is refused at once. */
export const OUTLINE_LIMITS = {
  bytes: 1_000_000,
  dxfBytes: 10_000_000,
  /** The board.dxf of a 16 by 16 array with via walls has about a million. */
  dxfLines: 1_500_000,
  entities: 200_000,
  blockNesting: 16,
  edges: 20_000,
  loops: 2000,
  ports: 64,
  /** From side to side, in mm. */
  size: 2000,
} as const;

export const MOST_SWEEP_POINTS = 2001;

/** Ends this close are one point. No shop holds a finer size, and no CAD program leaves a wider gap by rounding. */
export const HAIRLINE: Millimetres = 0.005;
