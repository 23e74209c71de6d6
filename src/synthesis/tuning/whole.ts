import { DesignError } from '../../design/errors.js';
import { dielectricLoss, wallLoss } from '../../physics/guide.js';
import { type Effort, type Progress, within } from './effort.js';
import { type Fitted, fitSizes, type Schedule } from './fit.js';
import { type Correction, ladderOf, matrixObjective } from './matrix-objective.js';
import { type Model, modesOf } from './model.js';
import type { Sized } from './piece.js';
import { byScore, searchOf, searchPieces, variationsOn } from './search.js';
import type { Task } from './task.js';

/** Before the finite elements have been asked, each piece loses what a smooth, plain guide of its length does. */
export function plainLoss({ lanes: { guide, medium } }: Task, model: Model, all: readonly Sized[]): Correction {
  const sizes = model.wallErrors.flatMap(() =>
    model.frequencies.map((frequency) => {
      const perLength =
        wallLoss(guide, frequency, medium.conductivity) + dielectricLoss(guide, frequency, medium.lossTangent);
      const modes = all.flatMap((sized) => Array(modesOf(sized)).fill(10 ** ((-perLength * sized.values[0]) / 20)));
      return Float64Array.from(modes);
    }),
  );
  return { sizes, turns: sizes.map((row) => new Float64Array(row.length)) };
}

/** All open sizes at once, on the matrix's own figures. */
export function fitWhole(
  { start, whole }: Task,
  model: Model,
  all: readonly Sized[],
  correction: Correction,
  schedule: Schedule,
): Fitted {
  const objective = matrixObjective(ladderOf(start.matrix.order, all), correction, start.targets);
  // A crossover that is built alone beside a matrix of order 2 has no say in its figures.
  const held = whole.counts.crossover === 0 ? ['crossover'] : [];
  return fitSizes(all, { length: whole, held }, model, objective, schedule);
}

/** Fits every entrant roughly and the best few to the end. The best comes first. */
function contest(
  task: Task,
  model: Model,
  entrants: readonly (readonly Sized[])[],
  { finalists, steps }: Effort,
  progress: Progress,
): Fitted[] {
  const round = (field: typeof entrants, schedule: Schedule, from: number): Fitted[] =>
    field
      .map((all, index) => {
        progress('whole matrix', from + index / field.length / 2);
        return fitWhole(task, model, all, plainLoss(task, model, all), schedule);
      })
      .sort(byScore);
  const heats = round(entrants, { powers: [2, 6], steps: Math.ceil(steps / 2), patience: 0.003 }, 0);
  if (heats[0].score === Infinity) {
    const reason = `No sizes keep to all of these limits: ${[...new Set(heats[0].limits)].join('; ')}.`;
    throw new DesignError(['matrix'], reason, 'Ease one of them, or pin fewer sizes.');
  }
  if (finalists === 0) return heats;
  const best = heats.slice(0, finalists).map(({ sized }) => sized);
  return round(best, { powers: [6, 12, 24], steps, patience: 0.0005 }, 0.5);
}

/** The share of every target that a matrix may use in the fast model, and still be sure to meet it as milled. */
const ROOM_TO_SPARE = 0.7;

/** The best matrix in the fast model. Rounds take turns: a fresh search, then variations on the best so far. */
export function bestMatrix(task: Task, model: Model, effort: Effort, progress: Progress): Fitted {
  const search = searchOf(task);
  let best: Fitted | undefined;
  for (let round = 0; round < effort.rounds && !(best && best.worst < ROOM_TO_SPARE); round++) {
    // Most runs end after one round, so each is shown as half of what is left.
    const shown = within(progress, 1 - 2 ** -round, 1 - 2 ** -(round + 1));
    const entrants =
      best && round % 2 === 1
        ? variationsOn(best.sized, effort, search)
        : searchPieces(task, effort, search, within(shown, 0, 0.6));
    if (entrants.length === 0) break;
    const [winner] = contest(task, model, entrants, effort, within(shown, 0.6, 1));
    if (!best || winner.score < best.score) best = winner;
  }
  return best as Fitted;
}
