import { expect, it } from 'vitest';
import { complex, magnitude, polar, subtract } from '../../src/math/complex.js';
import { connect } from '../../src/network/connect.js';
import type { SMatrix } from '../../src/network/s-parameters.js';

const real = (rows: number[][]): SMatrix => rows.map((row) => row.map((value) => complex(value)));
const gap = (a: SMatrix, b: SMatrix) =>
  Math.max(...a.flatMap((row, i) => row.map((term, j) => magnitude(subtract(term, b[i][j])))));
/** A resistor in series, in units of the line's impedance. */
const series = (r: number) =>
  real([
    [r / (r + 2), 2 / (r + 2)],
    [2 / (r + 2), r / (r + 2)],
  ]);
const TEE = real([
  [-1 / 3, 2 / 3, 2 / 3],
  [2 / 3, -1 / 3, 2 / 3],
  [2 / 3, 2 / 3, -1 / 3],
]);

it('puts two resistors in parallel, which closes a loop', () => {
  const joined = connect(
    [TEE, series(3), series(6), TEE],
    [
      [
        [0, 1],
        [1, 0],
      ],
      [
        [0, 2],
        [2, 0],
      ],
      [
        [1, 1],
        [3, 0],
      ],
      [
        [3, 1],
        [2, 1],
      ],
    ],
    [
      [0, 0],
      [3, 2],
    ],
  );
  expect(gap(joined, series(2))).toBeLessThan(1e-14);
});

it('keeps the direction of a circulator, and the order of the open ports', () => {
  const circulator = real([
    [0, 0, 1],
    [1, 0, 0],
    [0, 1, 0],
  ]);
  const load = polar(0.5, 1);
  const joined = connect(
    [circulator, [[load]]],
    [
      [
        [0, 1],
        [1, 0],
      ],
    ],
    [
      [0, 2],
      [0, 0],
    ],
  );
  expect(
    gap(joined, [
      [complex(0), load],
      [complex(1), complex(0)],
    ]),
  ).toBeLessThan(1e-14);
});

it('refuses a port that is left out or named twice', () => {
  expect(() => connect([series(1)], [], [[0, 0]])).toThrow(/named once/);
  expect(() =>
    connect(
      [series(1)],
      [],
      [
        [0, 0],
        [0, 0],
      ],
    ),
  ).toThrow(/named once/);
});
