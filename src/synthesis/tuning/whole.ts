import { DesignError } from '../../design/errors.js';
import { dielectricLoss, wallLoss } from '../../physics/guide.js';
import type { Effort } from './effort.js';
import { type Fitted, fitSizes, type Schedule } from './fit.js';
import { type Correction, ladderOf, matrixObjective } from './matrix-objective.js';
import { type Model, modesOf } from './model.js';
import type { Sized } from './piece.js';
import { byScore } from './search.js';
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
export function contest(
  task: Task,
  model: Model,
  entrants: readonly (readonly Sized[])[],
  { finalists, steps }: Effort,
  progress: (stage: string, share: number) => void,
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
