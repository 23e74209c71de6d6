/** Complex symmetric matrices, held as the rows of their lower triangle, with real and imaginary parts interleaved. */

/** The number of entries in the first `rows` rows. */
export const packed = (rows: number): number => (rows * (rows + 1)) >> 1;

/** Subtracts the multiple of the pivot's row that clears its column from rows `first` up to the pivot. */
function sweepOne(a: Float64Array, pivot: number, first: number): void {
  const p = 2 * packed(pivot);
  const size = a[p + 2 * pivot] ** 2 + a[p + 2 * pivot + 1] ** 2;
  const dr = a[p + 2 * pivot] / size;
  const di = -a[p + 2 * pivot + 1] / size;
  a[p + 2 * pivot] = dr;
  a[p + 2 * pivot + 1] = di;
  for (let i = first; i < pivot; i++) {
    const lr = a[p + 2 * i] * dr - a[p + 2 * i + 1] * di;
    const li = a[p + 2 * i] * di + a[p + 2 * i + 1] * dr;
    if (lr === 0 && li === 0) continue;
    for (let at = 2 * packed(i), j = p, last = p + 2 * i; j <= last; j += 2, at += 2) {
      const re = a[j];
      const im = a[j + 1];
      a[at] -= lr * re - li * im;
      a[at + 1] -= lr * im + li * re;
    }
  }
}

/** The same for the three pivots from `rows` on, in one pass over the rows above them: memory sets the pace. */
function sweepThree(a: Float64Array, rows: number): void {
  const p = 2 * packed(rows);
  const q = 2 * packed(rows + 1);
  const r = 2 * packed(rows + 2);
  const pr = a[q - 2];
  const pi = a[q - 1];
  const qr = a[r - 2];
  const qi = a[r - 1];
  const rr = a[r + 2 * rows + 4];
  const ri = a[r + 2 * rows + 5];
  for (let i = 0, at = 0; i < 2 * rows; i += 2) {
    const ar = a[p + i] * pr - a[p + i + 1] * pi;
    const ai = a[p + i] * pi + a[p + i + 1] * pr;
    const br = a[q + i] * qr - a[q + i + 1] * qi;
    const bi = a[q + i] * qi + a[q + i + 1] * qr;
    const cr = a[r + i] * rr - a[r + i + 1] * ri;
    const ci = a[r + i] * ri + a[r + i + 1] * rr;
    if (ar === 0 && br === 0 && cr === 0 && ai === 0 && bi === 0 && ci === 0) {
      at += i + 2;
      continue;
    }
    for (let j = 0; j <= i; j = (j + 2) | 0, at = (at + 2) | 0) {
      const ur = a[(p + j) | 0];
      const ui = a[(p + j + 1) | 0];
      const vr = a[(q + j) | 0];
      const vi = a[(q + j + 1) | 0];
      const wr = a[(r + j) | 0];
      const wi = a[(r + j + 1) | 0];
      a[at] -= ar * ur - ai * ui + (br * vr - bi * vi) + (cr * wr - ci * wi);
      a[(at + 1) | 0] -= ar * ui + ai * ur + (br * vi + bi * vr) + (cr * wi + ci * wr);
    }
  }
}

/**
 * LDLᵀ from the last row up, leaving the Schur complement in the first `kept` rows. Each eliminated row stays as it was
 * when it became the pivot, with the reciprocal of its diagonal.
 */
export function eliminate(a: Float64Array, size: number, kept: number): void {
  let rows = size;
  for (; rows - 3 >= kept; rows -= 3) {
    for (let pivot = rows - 1; pivot >= rows - 3; pivot--) sweepOne(a, pivot, rows - 3);
    sweepThree(a, rows - 3);
  }
  for (; rows > kept; rows--) sweepOne(a, rows - 1, 0);
}

/** Adds the matrix on `unknowns` that starts at `source[from]`. `rows` gives each unknown's row, and must keep their order. */
export function scatter(
  a: Float64Array,
  rows: Int32Array,
  unknowns: Int32Array,
  source: Float64Array,
  from: number,
): void {
  for (let i = 0, at = from; i < unknowns.length; i++) {
    const row = packed(rows[unknowns[i]]);
    for (let j = 0; j <= i; j++, at = (at + 2) | 0) {
      const target = (row + rows[unknowns[j]]) << 1;
      a[target] += source[at];
      a[target | 1] += source[at | 1];
    }
  }
}
