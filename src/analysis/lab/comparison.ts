import { InputError } from '../../design/errors.js';
import type { Board } from '../../layout/board.js';
import { fieldProblemOf } from '../../layout/field-problem.js';
import type { Gigahertz } from '../../math/units.js';
import type { Figures } from '../../network/figures.js';
import { type Assembled, within } from '../../network/measured.js';
import type { SParameters } from '../../network/s-parameters.js';
import type { FieldProblem } from '../../solver/problem.js';
import { worstOver } from '../merit.js';
import { isButler } from '../performance-of.js';
import { simulate } from '../simulation.js';
import { deviatedProblem, type Fit, fitDeviation } from './fit.js';

/** A measurement beside the prediction, on the measurement's own frequencies. */
export interface Comparison {
  readonly measured: Assembled;
  readonly predicted: SParameters;
  /** The prediction with the fit's wall offset and loss. */
  readonly fitted?: SParameters;
  readonly fit?: Fit;
  /** Worst in the band, for a Butler matrix whose every path from input to output was measured. */
  readonly figures?: { readonly measured: Figures; readonly predicted: Figures };
}

const MOST_PLOTTED = 201;
const MOST_FITTED = 21;

/** A 3D solver's file may start at 0 Hz, where there is no field to solve. */
const LOWEST: Gigahertz = 0.001;

const predict = async (problem: FieldProblem, frequencies: readonly Gigahertz[]): Promise<SParameters> =>
  (await simulate(problem, frequencies)).network;

export async function compareWith(
  board: Board,
  whole: Assembled,
  options: { readonly fit: boolean; readonly onProgress?: (fraction: number) => void },
): Promise<Comparison> {
  const { band } = board.dimensions;
  const inBand = within(whole, ...band);
  if (inBand.frequencies.length === 0) {
    throw new InputError(
      `The measurement, from ${whole.frequencies[0]} to ${whole.frequencies.at(-1)} GHz, has no point in the band.`,
      `Measure from ${band[0]} to ${band[1]} GHz, or check the frequency unit in the file.`,
    );
  }
  const span = band[1] - band[0];
  const measured = within(whole, Math.max(LOWEST, band[0] - span / 2), band[1] + span / 2, MOST_PLOTTED);
  const problem = fieldProblemOf(board);
  const predicted = await predict(problem, measured.frequencies);

  const order = whole.known.length / 2;
  const complete = whole.known.slice(order).every((row) => row.slice(0, order).every(Boolean));
  const thinned = within(whole, ...band, MOST_FITTED);
  const figures =
    complete && isButler(board)
      ? {
          measured: worstOver(inBand.matrices),
          predicted: worstOver((await predict(problem, thinned.frequencies)).matrices),
        }
      : undefined;
  if (!options.fit) return { measured, predicted, figures };
  const fit = await fitDeviation(board, thinned, options.onProgress);
  return {
    measured,
    predicted,
    figures,
    fit,
    fitted: await predict(deviatedProblem(board, fit), measured.frequencies),
  };
}
