import { bisect } from '../math/numeric.js';
import type { Millimetres, Ohms } from '../math/units.js';
import { FREE_SPACE_IMPEDANCE } from './guide.js';
import type { Substrate } from './microstrip.js';
import { requirePositive } from './require.js';

function meanOf(a: number, b: number): number {
  // A strip over 24 heights wide has a modulus that rounds to 1, and this mean never converges on its 0.
  if (b === 0) return 0;
  return Math.abs(a - b) < 1e-14 * a ? a : meanOf((a + b) / 2, Math.sqrt(a * b));
}

/** K(k)/K(k'), by the arithmetic-geometric mean. */
const ellipticRatio = (k: number): number => meanOf(1, k) / meanOf(1, Math.sqrt(1 - k * k));

/**
 * A strip between two grounds over a third, quasi-static, by conformal mapping (Ghione and Naldi 1983). The copper's
 * thickness adds the capacitance between the facing edges.
 */
export function coplanarImpedance(width: Millimetres, gap: Millimetres, substrate: Substrate): Ohms {
  const { height, thickness, permittivity } = substrate;
  requirePositive({ width, gap, height });
  const across = (size: Millimetres): number => Math.tanh((Math.PI * size) / (4 * height));
  const above = ellipticRatio(width / (width + 2 * gap)) + thickness / gap;
  const below = ellipticRatio(across(width) / across(width + 2 * gap));
  return FREE_SPACE_IMPEDANCE / (2 * Math.sqrt((above + below) * (above + permittivity * below)));
}

/** The strip that has this impedance between grounds `opening` apart. */
export const coplanarWidth = (impedance: Ohms, opening: Millimetres, substrate: Substrate): Millimetres =>
  bisect(
    (width) => coplanarImpedance(width, (opening - width) / 2, substrate) - impedance,
    1e-3 * opening,
    0.999 * opening,
  );
