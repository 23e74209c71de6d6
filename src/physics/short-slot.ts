import { type Complex, polar } from '../math/complex.js';
import type { Gigahertz, Millimetres } from '../math/units.js';
import { phaseConstant, SPEED_OF_LIGHT } from './guide.js';
import { brief, requireAtLeast, requirePositive, requireWhole } from './require.js';

/** Where the common wall of two guides is removed. The width spans both guides. */
export interface Opening {
  readonly width: Millimetres;
  readonly length: Millimetres;
}

/** The amplitude |S31| that reaches the other guide. */
export const COUPLER_COUPLING = Math.SQRT1_2;
export const CROSSOVER_COUPLING = 1;

/**
 * Width and length of a short-slot hybrid's opening, before junction effects (eq. 5.5, 5.6; 5.7 to 5.10 are its two
 * special cases). `wavelength` is that of a plane wave in the filling, `coupling` is |S31| and `order` is n.
 */
export function shortSlot(wavelength: Millimetres, coupling: number, order: number): Opening {
  requirePositive({ wavelength, coupling });
  requireWhole(1, { order });
  if (coupling > 1)
    throw new RangeError(`A passive hybrid cannot couple an amplitude of ${brief(coupling)}: 1 is all.`);
  // The reflections of TE10 at the two ends cancel (eq. 5.5), and TE20 falls behind it by what couples (eq. 5.2).
  const evenPhase = ((2 * order + 1) * Math.PI) / 2;
  const oddPhase = evenPhase - 2 * Math.asin(coupling);
  // (βl)² = (kl)² - (mπl/w)² for m = 1 and 2, solved for kl and πl/w.
  const length = (wavelength / (2 * Math.PI)) * Math.sqrt((4 * evenPhase ** 2 - oddPhase ** 2) / 3);
  return { width: (Math.PI * length) / Math.sqrt((evenPhase ** 2 - oddPhase ** 2) / 3), length };
}

/** S21 and S31 between the ends of the opening, with no junction effects (eq. 5.1). */
export function shortSlotResponse(
  { width, length }: Opening,
  frequency: Gigahertz,
  permittivity = 1,
): { readonly through: Complex; readonly coupled: Complex } {
  requirePositive({ length });
  const even = phaseConstant(width, frequency, permittivity, 1) * length;
  const odd = phaseConstant(width, frequency, permittivity, 2) * length;
  const [common, split] = [(even + odd) / 2, (even - odd) / 2];
  return { through: polar(Math.cos(split), -common), coupled: polar(Math.sin(split), -common - Math.PI / 2) };
}

/** The widest opening in which TE30 does not propagate. */
export function widestOpening(wavelength: Millimetres): Millimetres {
  requirePositive({ wavelength });
  return 1.5 * wavelength;
}

/** Above this frequency the opening carries TE30, and the two-mode theory fails. */
export function te30Cutoff(width: Millimetres, permittivity = 1): Gigahertz {
  requirePositive({ width });
  requireAtLeast(1, { permittivity });
  return (1.5 * SPEED_OF_LIGHT) / (width * Math.sqrt(permittivity));
}
