import { range, sum } from '../math/lists.js';
import type { Decibels } from '../math/units.js';
import { requirePositive, requireWhole } from './require.js';

export type Taper = 'uniform' | 'taylor' | 'chebyshev';

/** Dolph's weights: the inverse transform of the Chebyshev polynomial, sampled once for each element. */
function chebyshev(count: number, ratio: number): number[] {
  const degree = count - 1;
  const peak = Math.cosh(Math.acosh(ratio) / degree);
  const polynomial = (x: number): number =>
    Math.abs(x) <= 1
      ? Math.cos(degree * Math.acos(x))
      : Math.sign(x) ** degree * Math.cosh(degree * Math.acosh(Math.abs(x)));
  return range(count).map((element) =>
    sum(
      range(count).map((sample) => {
        const half = (Math.PI * sample) / count;
        return polynomial(peak * Math.cos(half)) * Math.cos((2 * element - degree) * half);
      }),
    ),
  );
}

/** Taylor's line source (1955), with the fewest level side lobes that keep it valid, sampled at the elements. */
function taylor(count: number, ratio: number): number[] {
  const a = Math.acosh(ratio) / Math.PI;
  const level = Math.ceil(2 * a * a + 0.5);
  const stretch = level ** 2 / (a * a + (level - 0.5) ** 2);
  const zeros = range(level - 1).map((index) => index + 1);
  const coefficient = (m: number): number =>
    zeros.reduce(
      (product, n) =>
        (product * (1 - (m * m) / (stretch * (a * a + (n - 0.5) ** 2)))) / (n === m ? 1 : 1 - (m * m) / (n * n)),
      (-1) ** (m + 1),
    );
  return range(count).map(
    (element) =>
      1 + sum(zeros.map((m) => coefficient(m) * Math.cos((Math.PI * m * (2 * element - count + 1)) / count))),
  );
}

/** The amplitudes along a line of elements, the largest being 1, for side lobes `sideLobe` dB below the beam. */
export function taperAmplitudes(taper: Taper, count: number, sideLobe: Decibels): number[] {
  requireWhole(1, { count });
  requirePositive({ sideLobe });
  if (taper === 'uniform' || count < 3) return range(count).map(() => 1);
  const weights = (taper === 'taylor' ? taylor : chebyshev)(count, 10 ** (sideLobe / 20));
  return weights.map((weight) => weight / Math.max(...weights));
}
