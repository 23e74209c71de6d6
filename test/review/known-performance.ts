import { beamsOf } from '../../src/analysis/beams.js';
import { butlerMerit } from '../../src/analysis/merit.js';
import type { FieldMap, Performance } from '../../src/analysis/performance.js';
import type { Board } from '../../src/layout/board.js';
import { fieldProblemOf } from '../../src/layout/field-problem.js';
import { polar } from '../../src/math/complex.js';
import { toRadians } from '../../src/math/units.js';
import { linearSweep } from '../../src/network/s-parameters.js';
import { butlerPhases } from '../../src/physics/butler.js';

/** A wave of crest 1 in the first 2 mm of the input's own lane, and nothing elsewhere. */
function fieldOf(board: Board, input: number): FieldMap {
  const [columns, rows, cell] = [20, 160, 0.1];
  const [low, high] = board.referencePlanes[input].map(([, y]) => y).sort((a, b) => a - b);
  const wave = (part: (angle: number) => number) =>
    Float32Array.from({ length: columns * rows }, (_, index) => {
      const y = 8 - (Math.floor(index / columns) + 0.5) * cell;
      return y > low && y < high ? part(-(index % columns) * cell) : Number.NaN;
    });
  const bounds = { left: 0, right: 2, bottom: -8, top: 8 };
  return { input, frequency: 60, bounds, columns, rows, re: wave(Math.cos), im: wave(Math.sin) };
}

/**
 * Figures that can be worked out by hand, for a 4x4 board at 60 GHz: ideal phases, -30 dB between the inputs, and a
 * loss of 1 dB at the centre that grows by 0.1 dB a gigahertz.
 */
export function knownPerformance(board: Board): Performance {
  const { frequency, band, array } = board.dimensions;
  const phases = butlerPhases(4);
  const frequencies = linearSweep(57, 63, 61);
  const ports = [0, 1, 2, 3, 4, 5, 6, 7];
  const matrices = frequencies.map((at) => {
    const through = 0.5 * 10 ** (-(1 + 0.1 * (at - 60)) / 20);
    const term = (low: number, high: number) =>
      low < 4 && high >= 4 ? polar(through, toRadians(phases[low][high - 4])) : polar(10 ** -1.5, 0);
    return ports.map((to) => ports.map((from) => term(Math.min(to, from), Math.max(to, from))));
  });
  const network = { frequencies, matrices };
  const targets = { phaseError: 5, imbalance: 0.5, reflection: -20, loss: 0.9 };
  return {
    ...{ problem: fieldProblemOf(board), network, frequency, band, warnings: [] },
    ...butlerMerit(network, { frequency, band }, targets),
    fields: [0, 1, 2, 3].map((input) => fieldOf(board, input)),
    beams: beamsOf(matrices[30], array.pitch, frequency),
  };
}
