import type { Dimensions } from '../../design/schema.js';
import type { Gigahertz } from '../../math/units.js';
import type { Values } from './surrogate.js';

export type SolvedKind = 'feed' | 'antenna' | 'array';

/** What openEMS found. Complex numbers lie flat: real, imaginary, real, imaginary... */
export interface Solution {
  readonly frequencies: readonly Gigahertz[];
  readonly ports: number;
  /**
   * For each driven port and then each port, that term of S at every frequency. Where only the first half of the ports
   * is driven, the others are their mirror images.
   */
  readonly terms: readonly (readonly number[])[];
  /**
   * For each driven port, the far field at the centre frequency across the guides, evenly from -y (-90°) to +y (90°).
   * Its square is the realised gain. Empty for a feed.
   */
  readonly patterns: readonly (readonly number[])[];
}

/** One part as it was solved, with every size that the result depends on. */
export interface SolvedCase extends Solution {
  readonly kind: SolvedKind;
  readonly frequency: Gigahertz;
  /** The guide, stack-up and process round the part: see `settingOf`. */
  readonly setting: Readonly<Record<string, number | string>>;
  readonly sizes: Dimensions['feed'] | Partial<Dimensions['array']>;
  /** Of the part's surrogate, fitted to the runs that tuned it. None for an array. */
  readonly traits: Values;
}
