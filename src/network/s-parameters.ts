import type { Complex } from '../math/complex.js';
import { range } from '../math/lists.js';
import type { Gigahertz } from '../math/units.js';

/** `matrix[to][from]`, with ports counted from 0. Power waves, time factor exp(+jωt). */
export type SMatrix = readonly (readonly Complex[])[];

export interface SParameters {
  /** Rising. */
  readonly frequencies: readonly Gigahertz[];
  /** One for each frequency. */
  readonly matrices: readonly SMatrix[];
}

/** `points` frequencies, evenly spaced from `first` to `last`. */
export const linearSweep = (first: Gigahertz, last: Gigahertz, points: number): Gigahertz[] =>
  Array.from({ length: points }, (_, index) =>
    Number((points === 1 ? first : first + ((last - first) * index) / (points - 1)).toPrecision(12)),
  );

export const tableOf = (size: number, term: (to: number, from: number) => Complex): SMatrix =>
  range(size).map((to) => range(size).map((from) => term(to, from)));
