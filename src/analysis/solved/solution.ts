import { add, type Complex, complex, scale } from '../../math/complex.js';
import { lagrange } from '../../math/numeric.js';
import type { Degrees, Gigahertz } from '../../math/units.js';
import type { SMatrix } from '../../network/s-parameters.js';
import { tableOf } from '../../network/s-parameters.js';
import type { Solution } from '../../synthesis/solved/case.js';

/** A cubic through the four nearest samples. A straight line would cut the corners of a turning phase. */
function between(places: readonly number[], flat: readonly number[], at: number): Complex {
  const above = places.findIndex((place) => place > at);
  const first = Math.max(0, Math.min(places.length - 4, (above < 0 ? places.length : above) - 2));
  return lagrange(places.slice(first, first + 4), at).reduce(
    (sum, weight, index) => add(sum, scale(complex(flat[2 * (first + index)], flat[2 * (first + index) + 1]), weight)),
    complex(0),
  );
}

/** The whole S-matrix at a frequency within the solution's range. */
export function solvedMatrix({ frequencies, ports, terms }: Solution, frequency: Gigahertz): SMatrix {
  const driven = terms.length / ports;
  const termOf = (to: number, from: number): Complex =>
    from < driven
      ? between(frequencies, terms[from * ports + to], frequency)
      : termOf(ports - 1 - to, ports - 1 - from);
  return tableOf(ports, termOf);
}

/** The far field of a unit wave into one port. Angles are positive towards -y, as those of beams are. */
export function solvedField({ ports, patterns }: Solution, port: number, angle: Degrees): Complex {
  const [pattern, towards] = port < patterns.length ? [patterns[port], -angle] : [patterns[ports - 1 - port], angle];
  const last = pattern.length / 2 - 1;
  return between(
    Array.from({ length: last + 1 }, (_, index) => (180 * index) / last - 90),
    pattern,
    towards,
  );
}
