import type { Gigahertz, Millimetres } from '../math/units.js';
import { guideWavelength, wavenumber } from './guide.js';
import { brief } from './require.js';

/**
 * Marcuvitz's circuit for an H-plane T of three equal guides, normalised to their impedance. The reference planes are
 * the three sides of the square that the guides share.
 *
 *   1 o--[Xa]--+--[Xa]--o 2
 *             [Xb]
 *              +--[Xd]--o 3
 *             [Xc]
 *   -----------+-----------
 */
export interface TJunction {
  readonly xa: number;
  readonly xb: number;
  readonly xc: number;
  readonly xd: number;
}

/** Eq. 4.12 has a pole here, beyond which the fit means nothing. */
const POLE = Math.sqrt(1.62);

/** The model is good to 15% between these widths: from cutoff to 2a/λg = 1. */
export function junctionWidthRange(
  frequency: Gigahertz,
  permittivity = 1,
): { readonly narrowest: Millimetres; readonly widest: Millimetres } {
  const narrowest = Math.PI / wavenumber(frequency, permittivity);
  return { narrowest, widest: Math.SQRT2 * narrowest };
}

/** Eq. 4.11 to 4.18, with their names. Somewhat above `junctionWidthRange` it extrapolates; further up it throws. */
export function tJunction(width: Millimetres, frequency: Gigahertz, permittivity = 1): TJunction {
  const x = (2 * width) / guideWavelength(width, frequency, permittivity);
  if (x >= POLE) {
    throw new RangeError(
      `A junction ${brief(width)} mm wide is beyond the T-junction model, which holds up to ` +
        `${brief(junctionWidthRange(frequency, permittivity).widest)} mm at ${brief(frequency)} GHz.`,
    );
  }
  const decay = Math.sqrt(3 - x * x);
  const higherMode =
    (((4 / (5 * Math.PI)) * (1 + x * x)) / (4 - x * x) + 0.2614) ** 2 /
    (decay / (1 - Math.exp(-2 * Math.PI * decay)) - 0.0694);
  const x1 = x / (x / Math.tan((Math.PI * x) / 2) - 0.0103 - higherMode);

  // A, B and C each have a pole at x = 1. The poles cancel, but not in floating point.
  const y = Math.abs(x - 1) < 1e-5 ? 1 - 1e-5 : x;
  const a = y / 2 / Math.tan(Math.PI * y) - 0.0322;
  const b = (1 + y * y) / (Math.PI * (1 - y * y)) + 0.3246;
  const c = y * Math.tan((Math.PI * y) / 2) + 0.0195;
  const determinant = a * c + b * b;
  const x2 = x * (-a / determinant - 0.057 + 0.085 / (1.62 - x * x));
  const x3 = (x * b) / determinant;
  const x4 = (x * c) / determinant;

  // Eq. 4.13 is printed without this sign: Xc is a capacitor.
  const xc = -x3 / 2;
  return { xa: x1, xb: (x2 - x1) / 2 - xc, xc, xd: (x3 + x4) / 2 };
}
