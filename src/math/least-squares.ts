import { Matrix, QrDecomposition } from 'ml-matrix';
import { type Complex, complex } from './complex.js';

type Rows = readonly (readonly Complex[])[];

/** The X that brings A X nearest to B, for complex matrices; for a square A, the solution. */
export function leastSquares(a: Rows, b: Rows): Complex[][] {
  // As a real system of twice the size: the real parts of the unknowns, then their imaginary parts.
  const real = a.flatMap((row) => [
    [...row.map(({ re }) => re), ...row.map(({ im }) => -im)],
    [...row.map(({ im }) => im), ...row.map(({ re }) => re)],
  ]);
  const factors = new QrDecomposition(new Matrix(real));
  if (!factors.isFullRank()) throw new RangeError('The equations do not determine their unknowns.');
  const x = factors.solve(new Matrix(b.flatMap((row) => [row.map(({ re }) => re), row.map(({ im }) => im)])));
  return a[0].map((_, row) => b[0].map((_, column) => complex(x.get(row, column), x.get(row + a[0].length, column))));
}
