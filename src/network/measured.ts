import { add, type Complex, complex, scale } from '../math/complex.js';
import { range } from '../math/lists.js';
import type { Gigahertz } from '../math/units.js';
import type { SMatrix, SParameters } from './s-parameters.js';

/** A measurement of some of a device's ports, with the others matched. */
export interface Measurement {
  readonly network: SParameters;
  /** The device's port, counted from 0, on each port of the file. */
  readonly ports: readonly number[];
}

/** An N-port of which only some terms may be known. The others are 0. */
export interface Assembled extends SParameters {
  readonly known: readonly (readonly boolean[])[];
}

/** Puts measurements on one sweep together. A term that was measured more than once, as a reflection is, is averaged. */
export function assemble(size: number, measurements: readonly Measurement[]): Assembled {
  const sources = range(size).map((to) =>
    range(size).map((from) =>
      measurements
        .map(({ network, ports }) => ({ network, row: ports.indexOf(to), column: ports.indexOf(from) }))
        .filter(({ row, column }) => row >= 0 && column >= 0),
    ),
  );
  const mean = (terms: readonly Complex[]): Complex =>
    scale(terms.reduce(add, complex(0)), 1 / Math.max(1, terms.length));
  const { frequencies } = measurements[0].network;
  const matrices = frequencies.map(
    (_, at): SMatrix =>
      sources.map((each) =>
        each.map((found) => mean(found.map(({ network, row, column }) => network.matrices[at][row][column]))),
      ),
  );
  return { frequencies, matrices, known: sources.map((row) => row.map((found) => found.length > 0)) };
}

/** The points from `low` to `high`, thinned evenly to at most `most`. */
export function within<Network extends SParameters>(
  network: Network,
  low: Gigahertz,
  high: Gigahertz,
  most = Infinity,
): Network {
  const inside = network.frequencies.flatMap((frequency, at) =>
    frequency > low - 1e-9 && frequency < high + 1e-9 ? [at] : [],
  );
  const kept =
    inside.length <= most
      ? inside
      : Array.from({ length: most }, (_, index) => inside[Math.round((index * (inside.length - 1)) / (most - 1))]);
  return {
    ...network,
    frequencies: kept.map((at) => network.frequencies[at]),
    matrices: kept.map((at) => network.matrices[at]),
  };
}
