import {
  add,
  argument,
  type Complex,
  complex,
  divide,
  magnitude,
  multiply,
  polar,
  scale,
  subtract,
} from '../math/complex.js';
import { leastSquares } from '../math/least-squares.js';
import { type Degrees, toDegrees } from '../math/units.js';
import type { SMatrix } from './s-parameters.js';

/** The raw two-port measurements of one frequency. */
export interface Standards {
  /** Its middle becomes the reference plane. */
  readonly thru: SMatrix;
  /** The same reflection behind each port, as S11 and S22. */
  readonly reflect: SMatrix;
  readonly lines: readonly SMatrix[];
  /** Which of the two the reflect is nearer to. */
  readonly reflectIs: 'short' | 'open';
}

export interface Calibration {
  /** The device between the reference planes, in waves of the line's own impedance. */
  correct(raw: SMatrix): SMatrix;
  /** How far the best line is from a whole number of half waves. Under 20°, noise is much magnified. */
  readonly margin: Degrees;
}

const [ZERO, ONE] = [complex(0), complex(1)];
const PORTS = [0, 1];

const negate = (value: Complex): Complex => scale(value, -1);
const root = (value: Complex): Complex => polar(Math.sqrt(magnitude(value)), argument(value) / 2);
const determinant = ([[a, b], [c, d]]: SMatrix): Complex => subtract(multiply(a, d), multiply(b, c));
const build = (term: (row: number, column: number) => Complex): SMatrix =>
  PORTS.map((i) => PORTS.map((j) => term(i, j)));
const product = (a: SMatrix, b: SMatrix): SMatrix =>
  build((i, j) => add(multiply(a[i][0], b[0][j]), multiply(a[i][1], b[1][j])));
const inverse = (m: SMatrix): SMatrix =>
  build((i, j) => divide(i === j ? m[1 - i][1 - j] : negate(m[i][j]), determinant(m)));

/** The cascading matrix: (b1, a1) = T (a2, b2). */
const transfer = (s: SMatrix): SMatrix =>
  [
    [negate(determinant(s)), s[0][0]],
    [negate(s[1][1]), ONE],
  ].map((row) => row.map((term) => divide(term, s[1][0])));

/** Takes out what the analyser's idle port reflects: `forward` is a2/b2 while port 1 drives, `reverse` a1/b1. */
export const withoutSwitchTerms = (raw: SMatrix, forward: Complex, reverse: Complex): SMatrix =>
  product(
    raw,
    inverse([
      [ONE, multiply(raw[0][1], reverse)],
      [multiply(raw[1][0], forward), ONE],
    ]),
  );

interface Mode {
  readonly value: Complex;
  readonly vector: readonly Complex[];
}

/**
 * Line over thru is the line's own matrix seen through the first error box (Engen and Hoer 1979). So its eigenvalues
 * are the line's transmission and its inverse, and its eigenvectors are the box's columns. The lagging one is first.
 */
function modesOf(line: SMatrix, thru: SMatrix): readonly [Mode, Mode] {
  const m = product(transfer(line), inverse(transfer(thru)));
  const half = scale(add(m[0][0], m[1][1]), 0.5);
  const split = root(subtract(multiply(half, half), determinant(m)));
  const [one, other] = [add(half, split), subtract(half, split)].map((value): Mode => {
    const [byRow, bySecondRow] = [
      [m[0][1], subtract(value, m[0][0])],
      [subtract(value, m[1][1]), m[1][0]],
    ];
    const size = (vector: readonly Complex[]): number => magnitude(vector[0]) + magnitude(vector[1]);
    return { value, vector: size(byRow) > size(bySecondRow) ? byRow : bySecondRow };
  });
  // In a box that passes more than it reflects, the lagging wave's column leans to its first term, whatever the
  // line's length. Where the box gives no clear answer, the line is taken to be under half a wave.
  const lean =
    magnitude(multiply(one.vector[0], other.vector[1])) / magnitude(multiply(one.vector[1], other.vector[0]));
  const lags = lean > 3 || (lean > 1 / 3 && one.value.im < other.value.im);
  return lags ? [one, other] : [other, one];
}

/** The eigenvectors leave one ratio open. It multiplies the reflection seen from one port, and divides the other. */
function reflectionOf({ thru, reflect, reflectIs }: Standards, modes: readonly Mode[]): Complex {
  const first = build((row, column) => modes[column].vector[row]);
  const second = product(inverse(first), transfer(thru));
  const [seen1, seen2] = [reflect[0][0], reflect[1][1]];
  const fromFirst = divide(
    subtract(first[0][1], multiply(seen1, first[1][1])),
    subtract(multiply(seen1, first[1][0]), first[0][0]),
  );
  const fromSecond = divide(
    add(second[1][0], multiply(second[1][1], seen2)),
    add(second[0][0], multiply(second[0][1], seen2)),
  );
  const reflection = root(multiply(fromFirst, fromSecond));
  return reflectIs === 'open' ? reflection : negate(reflection);
}

/**
 * The error model is A S + B = M (C S + D), with M measured, S true and A to D diagonal (Marks 1997). These are its
 * four equations for one standard, as the factors of A1, A2, B1, B2, C1, C2, D1 and D2.
 */
const equations = (measured: SMatrix, actual: SMatrix): Complex[][] =>
  PORTS.flatMap((i) =>
    PORTS.map((j) => [
      ...PORTS.map((k) => (k === i ? actual[i][j] : ZERO)),
      ...PORTS.map((k) => (k === i && k === j ? ONE : ZERO)),
      ...PORTS.map((k) => negate(multiply(measured[i][k], actual[k][j]))),
      ...PORTS.map((k) => (k === j ? negate(measured[i][j]) : ZERO)),
    ]),
  );

/** Thru-reflect-line. Once the line and the reflect are known, all standards fit the seven error terms together. */
export function calibrate(standards: Standards): Calibration {
  const { thru, reflect, lines } = standards;
  const modes = lines.map((line) => modesOf(line, thru));
  const margins = modes.map(([{ value }]) => toDegrees(Math.asin(Math.abs(Math.sin(argument(value))))));
  const margin = Math.max(...margins);
  if (!(margin > 1e-3)) throw new RangeError('The line does not differ from the thru, or one of them passes nothing.');
  const reflection = reflectionOf(standards, modes[margins.indexOf(margin)]);
  const matched = (transmission: Complex): SMatrix => build((i, j) => (i === j ? ZERO : transmission));
  const rows = [
    ...equations(thru, matched(ONE)),
    ...equations(
      reflect,
      build((i, j) => (i === j ? reflection : ZERO)),
    ),
    ...lines.flatMap((line, index) => equations(line, matched(modes[index][0].value))),
  ];
  // The terms have a common factor, which D1 = 1 fixes.
  const D1 = 6;
  const unknowns = leastSquares(
    rows.map((row) => row.toSpliced(D1, 1)),
    rows.map((row) => [negate(row[D1])]),
  );
  const terms = unknowns.flat().toSpliced(D1, 0, ONE);
  const [a, b, c, d] = [0, 2, 4, 6].map((at) => build((i, j) => (i === j ? terms[at + i] : ZERO)));
  const less = (x: SMatrix, y: SMatrix): SMatrix => build((i, j) => subtract(x[i][j], y[i][j]));
  return { margin, correct: (raw) => product(inverse(less(a, product(raw, c))), less(product(raw, d), b)) };
}
