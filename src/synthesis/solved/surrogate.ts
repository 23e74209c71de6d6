import { add, type Complex, complex, divide, multiply, scale, subtract } from '../../math/complex.js';
import type { Decibels, Gigahertz, Millimetres, Radians } from '../../math/units.js';
import { type Guide, wavenumber } from '../../physics/guide.js';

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

export const ONE = complex(1);

export const inverse = (value: Complex): Complex => divide(ONE, value);

/** The impedance of a load, seen through a length of line. */
export function throughLine(load: Complex, impedance: number, angle: Radians): Complex {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const above = add(scale(load, cos), complex(0, impedance * sin));
  return scale(divide(above, add(complex(impedance * cos), multiply(load, complex(0, sin)))), impedance);
}

/** Of an impedance that is normalised to its line. */
export const reflectionOf = (impedance: Complex): Complex => divide(subtract(impedance, ONE), add(impedance, ONE));

/** For the closed forms that hold an integral or a long fit, and are asked for the same few values many times. */
export function remembered<Result>(compute: (value: number) => Result): (value: number) => Result {
  const known = new Map<number, Result>();
  return (value) => {
    if (!known.has(value)) known.set(value, compute(value));
    return known.get(value) as Result;
  };
}

/** For what only an open size needs: a design whose sizes are all pinned must not fail in it, or wait for it. */
export function once<Result>(compute: () => Result): () => Result {
  const known = remembered(compute);
  return () => known(0);
}

/** Of TE10. At and below cutoff it stays just above 0, so that a band that reaches there is merely unmatched. */
export const phaseConstantOf = ({ width, permittivity }: Guide, frequency: Gigahertz): number =>
  Math.sqrt(Math.max(wavenumber(frequency, permittivity) ** 2 - (Math.PI / width) ** 2, (0.01 / width) ** 2));
