/** A mode of one placed piece: which of all the modes it is, and its unit vector over the joints of the matrix. */
export interface Branch {
  readonly mode: number;
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** Pieces joined in columns. Nodes count down each row of joints, from the inputs' row to the outputs'. */
export interface Ladder {
  readonly order: number;
  readonly nodes: number;
  readonly branches: readonly Branch[];
}

/** Complex numbers are pairs. S has a row for each port and a column for each input. */
export interface LadderResponse {
  readonly s: Float64Array;
  /** S's slope against the phase of each mode in turn. */
  readonly slopes: () => Float64Array;
}

/** L D Lᵀ of a complex symmetric band, in place. Row i holds columns i - reach to i; the diagonal ends as 1/D. */
function factor(band: Float64Array, size: number, reach: number): void {
  const at = (i: number, j: number): number => 2 * (i * reach + reach + j);
  for (let pivot = 0; pivot < size; pivot++) {
    const own = at(pivot, pivot);
    const squared = band[own] ** 2 + band[own + 1] ** 2;
    band[own] /= squared;
    band[own + 1] /= -squared;
    for (let i = Math.min(size - 1, pivot + reach); i > pivot; i--) {
      const entry = at(i, pivot);
      const re = band[entry] * band[own] - band[entry + 1] * band[own + 1];
      const im = band[entry] * band[own + 1] + band[entry + 1] * band[own];
      for (let j = pivot + 1; j <= i; j++) {
        const other = at(j, pivot);
        band[at(i, j)] -= re * band[other] - im * band[other + 1];
        band[at(i, j) + 1] -= re * band[other + 1] + im * band[other];
      }
      band[entry] = re;
      band[entry + 1] = im;
    }
  }
}

/** Solves for all columns of `field` at once; it has a row of `width` numbers for each node. */
function substitute(band: Float64Array, size: number, reach: number, field: Float64Array, width: number): void {
  const takeAway = (row: number, from: number, entry: number): void => {
    const re = band[entry];
    const im = band[entry + 1];
    for (let to = row * width, at = from * width, end = at + width; at < end; to += 2, at += 2) {
      field[to] -= re * field[at] - im * field[at + 1];
      field[to + 1] -= re * field[at + 1] + im * field[at];
    }
  };
  for (let i = 0; i < size; i++) {
    for (let j = Math.max(0, i - reach); j < i; j++) takeAway(i, j, 2 * (i * reach + reach + j));
  }
  for (let i = size - 1; i >= 0; i--) {
    const own = 2 * (i * reach + reach + i);
    for (let at = i * width; at < (i + 1) * width; at += 2) {
      const re = field[at] * band[own] - field[at + 1] * band[own + 1];
      field[at + 1] = field[at] * band[own + 1] + field[at + 1] * band[own];
      field[at] = re;
    }
    for (let j = Math.min(size - 1, i + reach); j > i; j--) takeAway(i, j, 2 * (j * reach + reach + i));
  }
}

/**
 * Nodal analysis with every port matched, for modes that come back with these sizes and phases. A mode's admittance is
 * (1 - Γ) / (1 + Γ). By reciprocity the fields that drive the ports also give every slope, with no further solve.
 */
export function solveLadder(ladder: Ladder, sizes: ArrayLike<number>, phases: ArrayLike<number>): LadderResponse {
  const { order, nodes, branches } = ladder;
  const [reach, ports] = [order + 1, 2 * order];
  const nodeOf = (port: number): number => (port < order ? port : nodes - ports + port);
  const modes = Array.from(phases, (phase, mode) => {
    const [re, im] = [sizes[mode] * Math.cos(phase), sizes[mode] * Math.sin(phase)];
    const below = (1 + re) ** 2 + im ** 2;
    return { re: (1 - re * re - im * im) / below, im: (-2 * im) / below };
  });
  const band = new Float64Array(2 * nodes * (reach + 1));
  for (const { mode, nodes: joints, weights } of branches) {
    for (let i = 0; i < joints.length; i++) {
      for (let j = 0; j <= i; j++) {
        const at = 2 * (joints[i] * reach + reach + joints[j]);
        band[at] += weights[i] * weights[j] * modes[mode].re;
        band[at + 1] += weights[i] * weights[j] * modes[mode].im;
      }
    }
  }
  const field = new Float64Array(2 * nodes * ports);
  for (let port = 0; port < ports; port++) {
    band[2 * (nodeOf(port) * (reach + 1) + reach)] += 1;
    field[2 * (nodeOf(port) * ports + port)] = 1;
  }
  factor(band, nodes, reach);
  substitute(band, nodes, reach, field, 2 * ports);

  const s = new Float64Array(2 * ports * order);
  for (let port = 0; port < ports; port++) {
    for (let at = 0; at < 2 * order; at++) s[2 * port * order + at] = 2 * field[2 * nodeOf(port) * ports + at];
    if (port < order) s[2 * port * (order + 1)] -= 1;
  }

  const slopes = (): Float64Array => {
    const all = new Float64Array(modes.length * s.length);
    const drive = new Float64Array(2 * ports);
    for (const { mode, nodes: joints, weights } of branches) {
      drive.fill(0);
      for (let i = 0; i < joints.length; i++) {
        for (let at = 0; at < drive.length; at++) drive[at] += weights[i] * field[2 * joints[i] * ports + at];
      }
      // dS = -2 dy uᵢ uⱼ, and dy/dφ = -j (1 - y²) / 2.
      const { re, im } = modes[mode];
      const [gainRe, gainIm] = [2 * re * im, 1 - re * re + im * im];
      for (let port = 0, to = mode * s.length; port < ports; port++) {
        const a = gainRe * drive[2 * port] - gainIm * drive[2 * port + 1];
        const b = gainRe * drive[2 * port + 1] + gainIm * drive[2 * port];
        for (let at = 0; at < 2 * order; at += 2, to += 2) {
          all[to] += a * drive[at] - b * drive[at + 1];
          all[to + 1] += a * drive[at + 1] + b * drive[at];
        }
      }
    }
    return all;
  };
  return { s, slopes };
}
