import { boundsOfPoints } from '../../geometry/bounds.js';
import type { Board } from '../../layout/board.js';
import { fieldProblemOf } from '../../layout/field-problem.js';
import { inner } from '../../math/lists.js';
import { type Millimetres, roundTo } from '../../math/units.js';
import type { Assembled } from '../../network/measured.js';
import type { SParameters } from '../../network/s-parameters.js';
import { phaseConstant } from '../../physics/guide.js';
import type { FieldProblem } from '../../solver/problem.js';
import { solve } from '../../solver/solve.js';
import { moveWalls } from '../move-walls.js';

/** How the board as made differs from the board as drawn. */
export interface Deviation {
  /** How far every wall lies outside its place. */
  readonly wallOffset: Millimetres;
  /** The metal's and the filling's loss, over what the design gives them. */
  readonly lossFactor: number;
}

export interface Fit extends Deviation {
  /** One standard deviation of `wallOffset`, if what is left over is noise. */
  readonly wallUncertainty: Millimetres;
  /** Root mean square difference of the measured terms from the prediction, as drawn and as fitted. */
  readonly misfit: { readonly drawn: number; readonly fitted: number };
}

const AS_DRAWN: Deviation = { wallOffset: 0, lossFactor: 1 };

/** The search reaches this share of the guide's width to each side: 0.11 mm at 2.8. */
const WIDEST_OFFSET = 0.04;
const LEAST_LOSS = 0.05;

export function deviatedProblem(board: Board, { wallOffset, lossFactor }: Deviation): FieldProblem {
  const problem = fieldProblemOf(moveWalls(board, wallOffset));
  const conductivity = board.dimensions.stackup.conductivity / lossFactor ** 2;
  return { ...problem, conductivity, lossTangent: problem.lossTangent * lossFactor };
}

const knownParts = ({ matrices }: SParameters, { known }: Assembled): number[] =>
  matrices.flatMap((matrix) =>
    matrix.flatMap((row, to) => row.flatMap(({ re, im }, from) => (known[to][from] ? [re, im] : []))),
  );

/** Offsets so close that the phase through the whole circuit turns by a quarter at most from one to the next. */
function offsetsToScan({ dimensions, referencePlanes, cavity }: Board): Millimetres[] {
  const { guide, frequency } = dimensions;
  const { left, right } = boundsOfPoints(referencePlanes.flat());
  const beta = phaseConstant(guide.width + 2 * cavity.wallShift, frequency, cavity.permittivity);
  const turnPerOffset = ((2 * Math.PI ** 2) / (beta * guide.width ** 3)) * (right - left || 2 * guide.length);
  const reach = WIDEST_OFFSET * guide.width;
  const count = Math.max(2, Math.ceil((reach * turnPerOffset) / (Math.PI / 2)));
  return Array.from({ length: 2 * count + 1 }, (_, index) => (reach * (index - count)) / count);
}

/**
 * The wall offset and loss that best explain a measurement referred to the board's reference planes. The misfit has a
 * dip for each whole turn of phase, so a scan finds the right one before Gauss and Newton's method descends into it.
 */
export async function fitDeviation(
  board: Board,
  measured: Assembled,
  onProgress?: (fraction: number) => void,
): Promise<Fit> {
  const target = knownParts(measured, measured);
  const residual = async (deviation: Deviation, accuracy: 'draft' | 'normal'): Promise<number[]> => {
    const predicted = await solve(deviatedProblem(board, deviation), measured.frequencies, { accuracy });
    return knownParts(predicted, measured).map((value, at) => value - target[at]);
  };
  const offsets = offsetsToScan(board);
  const costs: number[] = [];
  for (const wallOffset of offsets) {
    onProgress?.((0.6 * costs.length) / offsets.length);
    // An offset that closes a thin web or cuts the guide off is no candidate.
    const misses = await residual({ ...AS_DRAWN, wallOffset }, 'draft').catch((error: unknown) => {
      if (error instanceof RangeError) return [Infinity];
      throw error;
    });
    costs.push(inner(misses, misses) || 0);
  }

  const stride = offsets[1] - offsets[0];
  let best: Deviation = { ...AS_DRAWN, wallOffset: offsets[costs.indexOf(Math.min(...costs))] };
  let misses = await residual(best, 'normal');
  let variance = 0;
  for (let pass = 0; pass < 8; pass++) {
    onProgress?.(0.6 + 0.05 * pass);
    const [here, before] = [best, misses];
    const slope = async (key: keyof Deviation, step: number): Promise<number[]> =>
      (await residual({ ...here, [key]: here[key] + step }, 'normal')).map((value, at) => (value - before[at]) / step);
    const [byWall, byLoss] = [await slope('wallOffset', stride / 20), await slope('lossFactor', 0.5)];
    const [ww, wl, ll] = [inner(byWall, byWall), inner(byWall, byLoss), inner(byLoss, byLoss)];
    const [wr, lr, determinant] = [inner(byWall, misses), inner(byLoss, misses), ww * ll - wl * wl];
    variance = ll / determinant;
    const move = Math.max(-stride / 2, Math.min(stride / 2, (wl * lr - ll * wr) / determinant));
    const lossFactor = Math.max(LEAST_LOSS, best.lossFactor + (wl * wr - ww * lr) / determinant);
    if (!Number.isFinite(move + lossFactor)) break;
    const next = { wallOffset: best.wallOffset + move, lossFactor };
    const trial = await residual(next, 'normal');
    if (!(inner(trial, trial) < inner(misses, misses))) break;
    [best, misses] = [next, trial];
    if (Math.abs(move) < stride / 200 && Math.abs(lossFactor - here.lossFactor) < 0.02 * lossFactor) break;
  }
  const rootMeanSquare = (values: readonly number[]): number => Math.sqrt((2 * inner(values, values)) / values.length);
  return {
    wallOffset: roundTo(best.wallOffset, 5),
    lossFactor: roundTo(best.lossFactor, 3),
    wallUncertainty: rootMeanSquare(misses) * Math.sqrt(variance / 2),
    misfit: { drawn: rootMeanSquare(await residual(AS_DRAWN, 'normal')), fitted: rootMeanSquare(misses) },
  };
}
