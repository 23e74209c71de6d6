import type { Millimetres } from '../../math/units.js';
import { apertureOf, emptyOverlap, fillOverlap, type Overlap, type Span, transverseWavenumber } from './overlap.js';

/** A straight stretch of guide. */
export interface Section extends Span {
  readonly length: Millimetres;
}

/** Half of a part that is its own mirror image, from a port to the middle. The port's guide carries one mode. */
export type Chain = readonly Section[];

export interface Resolution {
  /** Modes in each section. The answer settles fastest with about a third more of them than terms. */
  readonly modes: number;
  /** Unknowns on each aperture. */
  readonly terms: number;
}

/**
 * The phase of a chain's reflection, in radians: for each wavenumber, with a magnetic and then an electric wall in the
 * middle. These are the part's even and odd responses. Without loss each reflects all, so its phase says everything.
 */
export type ChainSolver = (chain: Chain, wavenumbers: readonly number[]) => Float64Array;

/** Shorter sections would only make the equations stiff. */
const SHORTEST: Millimetres = 1e-4;

/** Adds Σ weight × row × row over the modes to the lower triangle of the diagonal block at `corner`. */
function addOwn(work: Float64Array, corner: number, { plain, rows, terms }: Overlap, weights: Float64Array): void {
  const size = 2 * terms + 1;
  const modes = weights.length;
  for (let i = 0; i < terms; i++) {
    if (plain) {
      work[corner + i * size + i] += weights[i];
      continue;
    }
    for (let j = 0; j <= i; j++) {
      let sum = 0;
      for (let m = 0, a = i * modes, b = j * modes; m < modes; m++) sum += weights[m] * rows[a + m] * rows[b + m];
      work[corner + i * size + j] += sum;
    }
  }
}

/** Writes the block that ties the next aperture to the last. */
function setAcross(work: Float64Array, left: Overlap, right: Overlap, weights: Float64Array): void {
  const { terms } = left;
  const size = 2 * terms + 1;
  const modes = weights.length;
  const near = left.rows;
  const far = right.rows;
  for (let i = 0; i < terms; i++) {
    for (let j = 0; j < terms; j++) {
      let sum = 0;
      if (left.plain) sum = weights[j] * far[i * modes + j];
      else if (right.plain) sum = weights[i] * near[j * modes + i];
      else for (let m = 0; m < modes; m++) sum += weights[m] * far[i * modes + m] * near[j * modes + m];
      work[(terms + i) * size + j] = -sum;
    }
  }
}

/** Gaussian elimination of the unknowns from `first` to `last`, in the lower triangle of a symmetric matrix. */
function eliminate(work: Float64Array, size: number, first: number, last: number, column: Float64Array): void {
  for (let pivot = first; pivot < last; pivot++) {
    const inverse = 1 / work[pivot * size + pivot];
    for (let i = pivot + 1; i < size; i++) {
      const row = i * size;
      column[i] = work[row + pivot];
      const factor = column[i] * inverse;
      if (factor === 0) continue;
      for (let j = pivot + 1; j <= i; j++) work[row + j] -= factor * column[j];
    }
  }
}

/**
 * Mode matching with the field on each aperture as the unknown. Each section ties only its two apertures together, so
 * the real, symmetric equations are eliminated on the way from the port to the middle. The work matrix holds the last
 * aperture, the next one, and a row for the port, whose diagonal ends as minus the reactance that the port sees.
 */
export function chainSolver({ modes, terms }: Resolution): ChainSolver {
  const size = 2 * terms + 1;
  const [next, port, reactance] = [terms * size + terms, 2 * terms * size, size * size - 1];
  const [work, spare, column] = [new Float64Array(size * size), new Float64Array(size * size), new Float64Array(size)];
  const [own, across] = [new Float64Array(modes), new Float64Array(modes)];
  const stores: { left: Overlap; right: Overlap; cutoffs: Float64Array }[] = [];

  function prepare(chain: Chain): void {
    chain.forEach((section, index) => {
      stores[index] ??= {
        left: emptyOverlap(modes, terms),
        right: emptyOverlap(modes, terms),
        cutoffs: new Float64Array(modes),
      };
      const { left, right, cutoffs } = stores[index];
      if (index > 0) fillOverlap(left, section, apertureOf(chain[index - 1], section));
      if (index + 1 < chain.length) fillOverlap(right, section, apertureOf(section, chain[index + 1]));
      for (let mode = 0; mode < modes; mode++) cutoffs[mode] = transverseWavenumber(section, mode) ** 2;
    });
  }

  /** The higher modes of the port's guide die away without meeting anything. */
  function enter(kSquared: number): void {
    const { right, cutoffs } = stores[0];
    work.fill(0);
    own[0] = 0;
    for (let mode = 1; mode < modes; mode++) own[mode] = Math.sqrt(cutoffs[mode] - kSquared);
    addOwn(work, next, right, own);
    for (let term = 0; term < terms; term++) work[port + terms + term] = right.rows[term * modes];
  }

  function pass(index: number, length: Millimetres, kSquared: number): void {
    const { left, right, cutoffs } = stores[index];
    for (let i = 0; i < terms; i++) {
      for (let j = 0, at = next + i * size; j <= i; j++) {
        work[i * size + j] = work[at + j];
        work[at + j] = 0;
      }
      work[port + i] = work[port + terms + i];
      work[port + terms + i] = 0;
    }
    for (let mode = 0; mode < modes; mode++) {
      const excess = cutoffs[mode] - kSquared;
      const gamma = Math.sqrt(Math.abs(excess)) + 1e-9;
      const turn = gamma * length;
      if (excess < 0) {
        across[mode] = gamma / Math.sin(turn);
        own[mode] = across[mode] * Math.cos(turn);
      } else {
        const decay = turn < 18 ? Math.exp(-turn) : 0;
        across[mode] = (2 * gamma * decay) / (1 - decay * decay);
        own[mode] = gamma + across[mode] * decay;
      }
    }
    addOwn(work, 0, left, own);
    addOwn(work, next, right, own);
    setAcross(work, left, right, across);
    eliminate(work, size, 0, terms, column);
  }

  /** Ends `work` in a magnetic wall and `spare` in an electric one. */
  function close(index: number, length: Millimetres, kSquared: number): void {
    const { left, cutoffs } = stores[index];
    spare.set(work);
    for (let mode = 0; mode < modes; mode++) {
      const excess = cutoffs[mode] - kSquared;
      const gamma = Math.sqrt(Math.abs(excess)) + 1e-9;
      const turn = gamma * length;
      const tangent = excess < 0 ? Math.tan(turn) : turn < 10 ? 1 - 2 / (Math.exp(2 * turn) + 1) : 1;
      own[mode] = (excess < 0 ? -gamma : gamma) * tangent;
      across[mode] = gamma / tangent;
    }
    addOwn(work, next, left, own);
    addOwn(spare, next, left, across);
    eliminate(work, size, terms, 2 * terms, column);
    eliminate(spare, size, terms, 2 * terms, column);
  }

  return (given, wavenumbers) => {
    const chain = given.length > 1 ? given : [{ ...given[0], length: 0 }, given[0]];
    const last = chain.length - 1;
    prepare(chain);
    const phases = new Float64Array(2 * wavenumbers.length);
    for (let at = 0; at < wavenumbers.length; at++) {
      const kSquared = wavenumbers[at] ** 2;
      enter(kSquared);
      for (let index = 1; index < last; index++) pass(index, Math.max(chain[index].length, SHORTEST), kSquared);
      close(last, Math.max(chain[last].length, SHORTEST), kSquared);
      const beta = Math.sqrt(kSquared - stores[0].cutoffs[0]);
      const lead = Math.PI - 2 * beta * chain[0].length;
      phases[2 * at] = lead + 2 * Math.atan(beta * work[reactance]);
      phases[2 * at + 1] = lead + 2 * Math.atan(beta * spare[reactance]);
    }
    return phases;
  };
}
