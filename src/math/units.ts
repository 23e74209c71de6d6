/** Everything inside is in these units; files and flags are converted once, at the edge. */
export type Millimetres = number;
export type Gigahertz = number;
export type Degrees = number;
export type Radians = number;
export type Ohms = number;
export type Decibels = number;

export const toRadians = (angle: Degrees): Radians => (angle * Math.PI) / 180;
export const toDegrees = (angle: Radians): Degrees => (angle * 180) / Math.PI;

/** The same angle in (-180, 180]. */
export const wrapDegrees = (angle: Degrees): Degrees => angle - 360 * Math.ceil((angle - 180) / 360);

/** Rounds to a number of decimals, and never gives -0, which would print differently from 0. */
export const roundTo = (value: number, decimals: number): number =>
  Math.round(value * 10 ** decimals) / 10 ** decimals + 0;
