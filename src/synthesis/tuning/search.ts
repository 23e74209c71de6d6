import { DesignError } from '../../design/errors.js';
import { seededRandom } from '../../math/random.js';
import type { Millimetres } from '../../math/units.js';
import type { Figures } from '../../network/figures.js';
import { type Effort, type Progress, sampleBand } from './effort.js';
import { type Fitted, fitSizes, type Schedule } from './fit.js';
import { type Model, modelOf } from './model.js';
import { partObjective } from './part-objective.js';
import { isOpen, type Piece, type Sized, uniform, type Values } from './piece.js';
import type { Task } from './task.js';

/** Coarse, since the search only has to tell good shapes from bad. */
const RESOLUTION = { modes: 6, terms: 4 };
/**
 * Shapes that work by a sharp resonance can fit well and be useless: the least error of a wall, or of the model, undoes
 * them. So a settled shape is judged on a finer model, with its walls moved by this many wavelengths either way.
 */
const JUDGE = { resolution: { modes: 13, terms: 9 }, wallError: 0.002 };
const LOOK: Schedule = { powers: [4], steps: 0, patience: 0 };
const GLANCE: Schedule = { powers: [2], steps: 8, patience: 0.03 };
const SETTLE: Schedule = { powers: [2, 4], steps: 25, patience: 0.004 };

export interface Search {
  readonly model: Model;
  readonly judge: Model;
  readonly targets: Figures;
  readonly random: () => number;
}

export const byScore = (a: { readonly score: number }, b: { readonly score: number }): number =>
  a.score === b.score ? 0 : a.score - b.score;

const withPins = (piece: Piece, length: Millimetres, values: Values): Sized => ({
  piece,
  values: values.map((value, at) => (at === 0 ? length : (piece.pinned[at] ?? value))),
});

const hasOpenShape = (piece: Piece): boolean => isOpen({ ...piece, pinned: piece.pinned.with(0, 0) });

function refuse({ name, delay }: Piece, limits: readonly string[]): never {
  throw new DesignError(
    delay === undefined ? ['matrix', name] : ['matrix', 'shifters', name],
    `No sizes keep to all of these limits: ${[...new Set(limits)].join('; ')}.`,
    'Ease one of them, widen matrix.pitch, or pin fewer sizes of this part.',
  );
}

/**
 * Fits of one piece, best first, each with the piece ahead of its `company`, which keeps its sizes. Many starts get a
 * glance, the better ones are settled, and the best of those are shaken to find better shapes nearby.
 */
function fitPiece(piece: Piece, length: Millimetres, company: Sized[], starts: number, search: Search): Fitted[] {
  const { model, judge, targets, random } = search;
  const held = company.map((other) => other.piece.name);
  const from = (values: Values, schedule: Schedule, on = model): Fitted => {
    const all = [withPins(piece, length, values), ...company];
    return fitSizes(all, { held }, on, partObjective(all, targets), schedule);
  };
  if (!hasOpenShape(piece)) return [from(piece.start, GLANCE)];
  const settle = (guesses: Values[]): Fitted[] =>
    guesses
      .map((values) => from(values, GLANCE))
      .sort(byScore)
      .slice(0, Math.ceil(guesses.length / 6))
      .map((glanced) => (glanced.score < Infinity ? from(glanced.sized[0].values, SETTLE) : glanced))
      .map((settled) => (settled.score < Infinity ? from(settled.sized[0].values, LOOK, judge) : settled));

  const first = settle([piece.start, ...Array.from({ length: starts }, () => piece.guess(random, length))]).sort(
    byScore,
  );
  if (first[0].score === Infinity) refuse(piece, first[0].limits);
  const shaken = Array.from({ length: starts / 2 }, () => {
    const { values } = first[Math.floor(first.length * random() ** 3)].sized[0];
    const { length: count } = values;
    // Lengths and widths alternate from the end, and a width changes the phase about five times as fast.
    return values.map((value, at) => value + ((count - at) % 2 === 1 ? 0.06 : 0.012) * length * uniform(random, -1, 1));
  });
  const all = [...first, ...settle(shaken)].filter(({ score }) => score < Infinity).sort(byScore);
  return all.filter(({ score }, index) => index === 0 || score > 1.005 * all[index - 1].score);
}

interface Family {
  readonly sized: readonly Sized[];
  readonly score: number;
}

/** Crossovers, each with the shifters that follow it best. */
function fitFamilies(task: Task, piece: Piece, effort: Effort, search: Search, progress: Progress): Family[] {
  const length = task.lengths.crossover;
  const pinned = task.shifters.filter((each) => !isOpen(each)).map((each) => withPins(each, length, each.start));
  const crossovers = fitPiece(piece, length, pinned, effort.crossoverStarts, search).slice(0, effort.families);
  // With few crossovers to serve, the shifters can have the starts of the others.
  const starts = effort.shifterStarts * Math.min(4, Math.floor(effort.families / crossovers.length));
  const families = crossovers.map(({ sized, score }, index): Family => {
    progress('shifters', 0.65 + (0.35 * index) / crossovers.length);
    const fits = task.shifters.filter(isOpen).map((each) => fitPiece(each, length, [sized[0]], starts, search)[0]);
    return {
      sized: [...sized, ...fits.map((each) => each.sized[0])],
      score: Math.max(score, ...fits.map((each) => each.score)),
    };
  });
  return families.sort(byScore);
}

export function searchOf({ start, lanes }: Task): Search {
  const error = Math.max(start.tuning.wallError, JUDGE.wallError * lanes.wavelength);
  return {
    model: modelOf(lanes, sampleBand(start.band, 2), [0], RESOLUTION),
    judge: modelOf(lanes, sampleBand(start.band, 4), [-error, error], JUDGE.resolution),
    targets: start.targets,
    random: seededRandom(start.tuning.seed),
  };
}

/** Whole matrices to start from, made of pieces that are each good alone. The most promising comes first. */
export function searchPieces(task: Task, effort: Effort, search: Search, progress: Progress): Sized[][] {
  const { coupler, crossover, fanIn, lengths } = task;
  const bends = fanIn.map((piece): Sized => ({ piece, values: piece.start }));
  progress('couplers', 0);
  const couplers = fitPiece(coupler, lengths.coupler, [], effort.couplerStarts, search);
  progress('crossovers', 0.2);
  const families = crossover ? fitFamilies(task, crossover, effort, search, progress) : [{ sized: [] }];
  return families
    .flatMap((family, familyRank) =>
      couplers.map((each, rank) => ({
        sized: [...each.sized, ...family.sized, ...bends],
        // Ranks, not errors: the pieces' errors partly cancel in the whole, so variety is worth more than a close order.
        score: (familyRank + 1) * (rank + 1) ** 1.3,
      })),
    )
    .sort(byScore)
    .slice(0, effort.entrants)
    .map(({ sized }) => sized);
}

/** The best matrix so far, with one piece at a time exchanged for a new shape that suits its crossover. */
export function variationsOn(champion: readonly Sized[], { shifterStarts }: Effort, search: Search): Sized[][] {
  const crossover = champion.filter(({ piece }) => piece.name === 'crossover');
  return champion.flatMap(({ piece, values }, index) => {
    const isShifter = piece.delay !== undefined;
    if (!(isShifter || piece.name === 'coupler') || !hasOpenShape(piece)) return [];
    const fits = fitPiece(piece, values[0], isShifter ? crossover : [], 4 * shifterStarts, search);
    return fits.slice(0, 2).map(({ sized }) => champion.with(index, sized[0]));
  });
}
