import { roundTo } from '../math/units.js';

/** A fixed number of decimals, with a true minus sign and never a negative zero. */
export const fixed = (value: number, decimals: number): string =>
  roundTo(value, decimals).toFixed(decimals).replace('-', '−');

/** Degrees follow their number with no space. */
export const withUnit = (value: string, unit: string): string =>
  unit === '' || unit === '°' ? `${value}${unit}` : `${value} ${unit}`;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
