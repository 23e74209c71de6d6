/** The elements that the circuits of the feed and the antenna are made of. */

import { add, type Complex, complex, divide, multiply, scale, subtract } from '../../math/complex.js';
import type { Gigahertz, Radians } from '../../math/units.js';
import { type Guide, wavenumber } from '../../physics/guide.js';

const ONE = complex(1);

export const inverse = (value: Complex): Complex => divide(ONE, value);

/** The impedance of a load, seen through a length of line. */
export function throughLine(load: Complex, impedance: number, angle: Radians): Complex {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const above = add(scale(load, cos), complex(0, impedance * sin));
  return scale(divide(above, add(complex(impedance * cos), multiply(load, complex(0, sin)))), impedance);
}

/** Of an impedance that is normalised to its line. */
export const reflectionOf = (impedance: Complex): Complex => divide(subtract(impedance, ONE), add(impedance, ONE));

/** Of TE10. At and below cutoff it stays just above 0, so that a band that reaches there is merely unmatched. */
export const phaseConstantOf = ({ width, permittivity }: Guide, frequency: Gigahertz): number =>
  Math.sqrt(Math.max(wavenumber(frequency, permittivity) ** 2 - (Math.PI / width) ** 2, (0.01 / width) ** 2));
