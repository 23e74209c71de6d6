import type { Complex } from '../../math/complex.js';
import type { Decibels, Gigahertz, Millimetres } from '../../math/units.js';

export type Values = Readonly<Record<string, number>>;

/** A size that is open. */
export interface Knob {
  readonly start: Millimetres;
  readonly low: Millimetres;
  readonly high: Millimetres;
  /** To which it is drawn; 2 if absent. */
  readonly decimals?: number;
}

export interface Response {
  readonly reflection: Complex;
  /** The share of the accepted power that goes astray: radiated by a feed, or outside an antenna's broadside beam. */
  readonly astray: number;
}

/**
 * A circuit that stands in for a 3D solver. It has the part's physics, and a few traits that no closed form gives well.
 * They are pure numbers, so that those fitted to one solved part carry over to a like part at another frequency.
 */
export interface Surrogate<Sizes> {
  readonly knobs: Readonly<Record<string, Knob>>;
  /** All the sizes, pinned ones included, for these values of the knobs. */
  readonly draw: (knobs: Values) => Sizes;
  /** What each trait is taken to be before any run, and how far it may well be from that. */
  readonly traits: Readonly<Record<string, readonly [usual: number, spread: number]>>;
  readonly respond: (sizes: Sizes, traits: Values, frequency: Gigahertz) => Response;
  /** How far inside the part's first port `respond` takes its reflection. */
  readonly plane: (sizes: Sizes) => Millimetres;
  /** The reflection that is wanted over the band. */
  readonly goal: Decibels;
  /** The share astray that is as bad as just meeting `goal`. */
  readonly tolerableAstray: number;
}

export const usualTraits = ({ traits }: Pick<Surrogate<unknown>, 'traits'>): Values =>
  Object.fromEntries(Object.entries(traits).map(([name, [usual]]) => [name, usual]));

/** The knobs whose sizes the design leaves open. */
export const openKnobs = (
  knobs: Readonly<Record<string, readonly [pinned: unknown, knob: () => Knob]>>,
): Record<string, Knob> =>
  Object.fromEntries(
    Object.entries(knobs).flatMap(([name, [pinned, knob]]) => (pinned === undefined ? [[name, knob()]] : [])),
  );
