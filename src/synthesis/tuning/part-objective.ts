import { toRadians, wrapRadians } from '../../math/units.js';
import type { Figures } from '../../network/figures.js';
import type { Objective } from './fit.js';
import { excitations, firstModes, modesOf } from './model.js';
import type { Sized } from './piece.js';

/** A term of a piece's S matrix, and its slope against the phase of each of the piece's modes. */
interface Term {
  readonly first: number;
  readonly re: number;
  readonly im: number;
  /** Each mode's part of the term, in pairs. Its slope is that part turned by a right angle. */
  readonly parts: readonly number[];
}

function termOf(phases: Float64Array, first: number, signs: ReturnType<typeof excitations>, port: number): Term {
  const parts: number[] = [];
  let [re, im] = [0, 0];
  for (let mode = 0; mode < signs.length; mode++) {
    const weight = signs[mode][port] / signs.length;
    parts.push(weight * Math.cos(phases[first + mode]), weight * Math.sin(phases[first + mode]));
    re += parts[2 * mode];
    im += parts[2 * mode + 1];
  }
  return { first, re, im, parts };
}

/**
 * Each piece against its own ideal: nothing comes back, a coupler halves the power, a crossover passes none straight
 * on, and a shifter lags the crossover by its delay. All errors are stray amplitudes, weighed by what the targets allow.
 */
export function partObjective(all: readonly Sized[], targets: Figures): Objective {
  const firsts = firstModes(all);
  const modes = firsts[all.length];
  const signs = all.map((sized) => excitations(modesOf(sized)));
  const crossover = all.findIndex(({ piece }) => piece.name === 'crossover');
  const rows =
    2 * all.reduce((sum, own, index) => sum + (own.piece.delay === undefined ? signs[index].length - 1 : 2), 0);
  const back = 2 / 10 ** (targets.reflection / 20);
  const onward = 2 / Math.min(toRadians(targets.phaseError), targets.imbalance / 6);

  return (phases) => {
    const [values, slopes] = [new Float64Array(rows), new Float64Array(rows * modes)];
    let row = 0;
    /** Adds to a row the slope of the real part of (re + j im) times a term. */
    const addSlope = (at: number, { first, parts }: Term, re: number, im: number): void => {
      for (let mode = 0; 2 * mode < parts.length; mode++) {
        slopes[at * modes + first + mode] -= re * parts[2 * mode + 1] + im * parts[2 * mode];
      }
    };
    const vanish = (term: Term, weight: number): void => {
      values[row] = weight * term.re;
      values[row + 1] = weight * term.im;
      addSlope(row, term, weight, 0);
      addSlope(row + 1, term, 0, -weight);
      row += 2;
    };
    all.forEach(({ piece }, index) => {
      const term = (port: number): Term => termOf(phases, firsts[index], signs[index], port);
      vanish(term(0), back);
      if (piece.delay !== undefined) {
        const [own, crossed] = [term(1), termOf(phases, firsts[crossover], signs[crossover], 3)];
        const error = Math.atan2(own.im, own.re) - Math.atan2(crossed.im, crossed.re) + toRadians(piece.delay);
        values[row] = (onward / 2) * wrapRadians(error);
        for (const each of [own, crossed]) {
          const weight = (each === own ? onward : -onward) / 2 / (each.re ** 2 + each.im ** 2);
          addSlope(row, each, -weight * each.im, -weight * each.re);
        }
        row += 2;
        return;
      }
      vanish(term(1), back);
      const through = term(2);
      if (index === crossover) {
        vanish(through, onward);
        return;
      }
      values[row] = onward * (through.re ** 2 + through.im ** 2 - 0.5);
      addSlope(row, through, 2 * onward * through.re, -2 * onward * through.im);
      row += 2;
    });
    return { values, slopes: () => slopes };
  };
}
