/** Everything inside is in these units; files and flags are converted once, at the edge. */
export type Millimetres = number;
export type Gigahertz = number;
export type Degrees = number;
export type Radians = number;
export type Ohms = number;
export type Decibels = number;

export const DECIBELS_PER_NEPER = 20 / Math.LN10;

export const toRadians = (angle: Degrees): Radians => (angle * Math.PI) / 180;
export const toDegrees = (angle: Radians): Degrees => (angle * 180) / Math.PI;

/** The same angle in (-180, 180]. */
export const wrapDegrees = (angle: Degrees): Degrees => angle - 360 * Math.ceil((angle - 180) / 360);

/** The same angle in [-π, π). */
export const wrapRadians = (angle: Radians): Radians => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));

/** Rounds to a number of decimals, and never gives -0, which would print differently from 0. */
export const roundTo = (value: number, decimals: number): number =>
  Math.round(value * 10 ** decimals) / 10 ** decimals + 0;
