import { type Complex, complex, multiply } from '../math/complex.js';
import type { Gigahertz } from '../math/units.js';
import { roughnessFactor, skinDepth, wavenumber } from '../physics/guide.js';
import type { Medium } from './problem.js';

export interface Coefficients {
  /** In the filling, without loss. */
  readonly k: number;
  /** k² with the loss in the filling, the floor and the lid. */
  readonly kSquared: Complex;
  /** ∂E/∂n = -wall·E. It is 0 for perfect metal, whose walls have no unknowns. */
  readonly wall: Complex;
}

export function coefficientsAt(medium: Medium, frequency: Gigahertz): Coefficients {
  const { height, permittivity, lossTangent, conductivity, roughness } = medium;
  const k = wavenumber(frequency, permittivity);
  const filled = complex(k * k, -k * k * lossTangent);
  if (conductivity === undefined) return { k, kSquared: filled, wall: complex(0) };
  const smooth = skinDepth(frequency, conductivity);
  // Roughness scales the whole surface impedance.
  const depth = smooth * roughnessFactor(roughness, smooth);
  return {
    k,
    kSquared: multiply(filled, complex(1 + depth / height, -depth / height)),
    wall: complex(1 / depth, 1 / depth),
  };
}
