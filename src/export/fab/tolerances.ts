import type { Board } from '../../layout/board.js';
import type { Millimetres } from '../../math/units.js';

/** What the shop is asked to hold, each as plus or minus. */
export interface Tolerances {
  /** Of one finished wall of a guide. */
  readonly wall: Millimetres;
  /** Of a milled or drilled depth, and so of the channel's height. */
  readonly depth: Millimetres;
  /** Of an etched width or length. */
  readonly etch: Millimetres;
  /** Of a hole, or of one layer against another. */
  readonly position: Millimetres;
  /** Of a hole's diameter or a routed slot's width. */
  readonly hole: Millimetres;
  readonly outline: Millimetres;
}

/** The process has a key for registration only. The rest is what the circuit needs, whatever the shop. */
export const tolerancesOf = ({ dimensions }: Board): Tolerances => ({
  wall: 0.025,
  depth: 0.05,
  etch: 0.02,
  position: dimensions.process.registration,
  hole: 0.05,
  outline: 0.1,
});
