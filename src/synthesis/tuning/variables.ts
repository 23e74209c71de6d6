import { type Bound, boundedStep, slackAfter } from '../../math/bounded-step.js';
import type { Millimetres } from '../../math/units.js';
import type { Slack } from './limits.js';
import type { Sized } from './piece.js';

/** Kept clear of every limit, so that sizes rounded to a thousandth still respect it. */
const MARGIN: Millimetres = 0.0015;
/** How far the stiff springs of `boundedStep` may give. */
const GIVE: Millimetres = 0.0003;

export interface NamedBound extends Bound {
  readonly limit: string;
}

/** Which open sizes a fit may change. */
export interface Freedom {
  /** Pieces to leave as they are. */
  readonly held?: readonly string[];
  /** If absent, the pieces keep their lengths. */
  readonly length?: {
    /** How many times each piece's length counts in the matrix's, by name. */
    readonly counts: Readonly<Record<string, number>>;
    readonly most: Millimetres;
    readonly limit: string;
  };
}

/** The free sizes of some pieces as one vector. */
export interface Variables {
  readonly start: Float64Array;
  /** For each value of each piece, its place in the vector, or -1. Shifters share the crossover's length. */
  readonly places: readonly (readonly number[])[];
  readonly sized: (vector: Float64Array) => Sized[];
  /** The limits, on a step from `vector`. Those that no free size enters are not the tuner's to keep. */
  readonly bounds: (vector: Float64Array) => NamedBound[];
}

export function variablesOf(all: readonly Sized[], { held = [], length }: Freedom): Variables {
  const free: number[] = [];
  const places = all.map(({ piece, values }) =>
    values.map((value, at) => {
      const fixed = piece.pinned[at] !== undefined || held.includes(piece.name) || (at === 0 && !length);
      return fixed ? -1 : free.push(value) - 1;
    }),
  );
  const crossover = all.findIndex(({ piece }) => piece.name === 'crossover');
  all.forEach(({ piece }, index) => {
    if (piece.delay !== undefined) places[index][0] = places[crossover][0];
  });

  const linear = (slacksOf: (values: number[]) => Slack[], values: readonly number[], at: readonly number[]) => {
    const moved = at.flatMap((index, which) =>
      index < 0 ? [] : [{ index, slacks: slacksOf(values.with(which, values[which] + 1)) }],
    );
    return slacksOf([...values]).map(([room, limit], row): NamedBound => {
      const terms = moved.map(({ index, slacks }) => ({ index, slope: slacks[row][0] - room }));
      return { slack: room - MARGIN, limit, terms: terms.filter(({ slope }) => Math.abs(slope) > 1e-9) };
    });
  };
  const own = all.flatMap(({ piece, values }, index) =>
    linear((moved) => piece.slacks(moved, values), values, places[index]),
  );
  const whole = length
    ? linear(
        (lengths) => {
          const total = all.reduce((sum, { piece }, at) => sum + (length.counts[piece.name] ?? 0) * lengths[at], 0);
          const columns = Object.values(length.counts).reduce((sum, count) => sum + count, 0);
          return [[(length.most - total) / columns, length.limit]];
        },
        all.map(({ values }) => values[0]),
        places.map(([first]) => first),
      )
    : [];
  const bounds = [...own, ...whole].filter(({ terms }) => terms.length > 0);
  const start = Float64Array.from(free);
  return {
    start,
    places,
    sized: (vector) =>
      all.map(({ piece, values }, index) => ({
        piece,
        values: values.map((value, at) => (places[index][at] < 0 ? value : vector[places[index][at]])),
      })),
    bounds: (vector) => {
      const moved = vector.map((value, index) => value - start[index]);
      return bounds.map((bound) => ({ limit: bound.limit, terms: bound.terms, slack: slackAfter(bound, moved) }));
    },
  };
}

export const brokenBy = (step: Float64Array, bounds: readonly NamedBound[]): NamedBound[] =>
  bounds.filter((bound) => !(slackAfter(bound, step) > -GIVE));

/** The nearest vector to the start that keeps the limits, and the limits that contradict each other if none does. */
export function nearestAllowed(variables: Variables): { vector: Float64Array; broken: NamedBound[] } {
  const { start } = variables;
  const size = start.length;
  const identity = new Float64Array(size * size).map((_, at) => (at % (size + 1) === 0 ? 1 : 0));
  const bounds = variables.bounds(start);
  const step = boundedStep(identity, new Float64Array(size), bounds);
  return { vector: start.map((value, index) => value + step[index]), broken: brokenBy(step, bounds) };
}
