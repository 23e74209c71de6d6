/** Barycentric coordinates in a triangle. */
export type Barycentric = readonly [number, number, number];

export interface Weighted<Place> {
  readonly at: Place;
  readonly weight: number;
}

/** Legendre polynomials of degree 0 to `degree` at x, and their slopes. */
export function legendre(degree: number, x: number, values: Float64Array, slopes: Float64Array): void {
  values[0] = 1;
  slopes[0] = 0;
  for (let n = 1; n <= degree; n++) {
    values[n] = ((2 * n - 1) * x * values[n - 1] - (n > 1 ? (n - 1) * values[n - 2] : 0)) / n;
    slopes[n] = n * values[n - 1] + x * slopes[n - 1];
  }
}

const gaussRules: Weighted<number>[][] = [];

/** Gauss's rule on [0, 1]. */
export function gauss(count: number): readonly Weighted<number>[] {
  gaussRules[count] ??= Array.from({ length: count }, (_, index) => {
    const [values, slopes] = [new Float64Array(count + 1), new Float64Array(count + 1)];
    let x = Math.cos((Math.PI * (index + 0.75)) / (count + 0.5));
    for (let step = 0; step < 5; step++) {
      legendre(count, x, values, slopes);
      x -= values[count] / slopes[count];
    }
    return { at: (1 - x) / 2, weight: 1 / ((1 - x * x) * slopes[count] ** 2) };
  });
  return gaussRules[count];
}

/** A square collapsed on to `apex`. Taking the radius as a cube turns powers of r^(1/3) into polynomials. */
function collapsed(
  [apex, b, c]: readonly Barycentric[],
  area: number,
  order: number,
  singular: boolean,
): Weighted<Barycentric>[] {
  return gauss(singular ? 2 * order + 3 : order + 1).flatMap((radial) => {
    const radius = singular ? radial.at ** 3 : radial.at;
    const weight = 2 * area * radius * radial.weight * (singular ? 3 * radial.at ** 2 : 1);
    return gauss(order + 1).map(({ at: t, weight: across }) => {
      const mix = (i: number): number => (1 - radius) * apex[i] + radius * ((1 - t) * b[i] + t * c[i]);
      return { at: [mix(0), mix(1), mix(2)] as const, weight: weight * across };
    });
  });
}

const CORNERS: readonly Barycentric[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const MIDDLES: readonly Barycentric[] = [
  [0.5, 0.5, 0],
  [0, 0.5, 0.5],
  [0.5, 0, 0.5],
];

/** For products of two shape functions on the triangle of area 1/2. Bit i of `singular` marks corner i. */
export function triangleRule(order: number, singular: number): Weighted<Barycentric>[] {
  const marked = [0, 1, 2].filter((corner) => singular & (1 << corner));
  if (marked.length < 2) {
    const from = marked[0] ?? 0;
    return collapsed(
      [0, 1, 2].map((step) => CORNERS[(from + step) % 3]),
      1 / 2,
      order,
      singular !== 0,
    );
  }
  const tips = CORNERS.flatMap((tip, i) =>
    collapsed([tip, MIDDLES[i], MIDDLES[(i + 2) % 3]], 1 / 8, order, marked.includes(i)),
  );
  return [...tips, ...collapsed(MIDDLES, 1 / 8, order, false)];
}
