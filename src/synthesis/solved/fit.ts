import { add, type Complex, complex, magnitude, subtract } from '../../math/complex.js';
import { inner } from '../../math/lists.js';
import { minimise } from '../../math/minimise.js';
import { type Gigahertz, roundTo } from '../../math/units.js';
import type { Surrogate, Values } from './surrogate.js';

/** What a 3D solver found for one set of sizes, at the surrogate's plane. */
export interface Observation<Sizes> {
  readonly sizes: Sizes;
  readonly reflections: readonly Complex[];
}

/** A reflection that is this far from the solver's is as unlikely as a trait that is one spread from its prior. */
const AGREEMENT = 0.04;

/** The traits that explain the runs best, near `prior`. The last run counts most, as it is the nearest to the answer. */
export function calibrate<Sizes>(
  surrogate: Surrogate<Sizes>,
  prior: Values,
  frequencies: readonly Gigahertz[],
  runs: readonly Observation<Sizes>[],
): Values {
  const spreads = Object.entries(surrogate.traits);
  const unknowns = spreads.map(([name, [usual, spread]]) => [
    name,
    { start: prior[name], low: usual - 3 * spread, high: usual + 3 * spread },
  ]);
  const { values } = minimise(Object.fromEntries(unknowns), (traits) => [
    ...spreads.map(([name, [, spread]]) => (traits[name] - prior[name]) / spread),
    ...runs.flatMap(({ sizes, reflections }, index) =>
      frequencies.flatMap((frequency, at) => {
        const { re, im } = subtract(surrogate.respond(sizes, traits, frequency).reflection, reflections[at]);
        const weight = (index === runs.length - 1 ? 1 : 0.6) / AGREEMENT;
        return [weight * re, weight * im];
      }),
    ),
  ]);
  return values;
}

/** The frequencies at which a part is judged. The middle one is the design's centre. */
export function bandSamples(centre: Gigahertz, [low, high]: readonly [Gigahertz, Gigahertz]): Gigahertz[] {
  return [-4, -3, -2, -1, 0, 1, 2, 3, 4].map((step) =>
    roundTo(centre + (step * (step < 0 ? centre - low : high - centre)) / 4, 6),
  );
}

/** In dB. Aiming at the goal itself would trade the last of the match for a little less loss. */
const MARGIN = 1.5;

/** Each is 1 where it just meets its aim. High powers make the worst frequency count most. */
export function shortfalls<Sizes>(
  surrogate: Surrogate<Sizes>,
  reflections: readonly Complex[],
  astray: number,
): number[] {
  const goal = 10 ** ((surrogate.goal - MARGIN) / 20);
  const middle = (reflections.length - 1) / 2;
  return [
    ...reflections.map((each, at) => (at === middle ? 1.5 : 1) * (magnitude(each) / goal) ** 3),
    (astray / surrogate.tolerableAstray) ** 2,
  ];
}

/**
 * The sizes that match best over the band. With `anchor`, what the surrogate got wrong about that run is added to its
 * every answer, so that it is exact there and close nearby (output space mapping).
 */
export function bestSizes<Sizes>(
  surrogate: Surrogate<Sizes>,
  traits: Values,
  frequencies: readonly Gigahertz[],
  anchor?: Observation<Sizes>,
): { sizes: Sizes; cost: number } {
  const { knobs, draw, respond } = surrogate;
  const missed = frequencies.map((frequency, at) =>
    anchor ? subtract(anchor.reflections[at], respond(anchor.sizes, traits, frequency).reflection) : complex(0),
  );
  const errorsOf = (values: Values): number[] => {
    const sizes = draw(values);
    const responses = frequencies.map((frequency) => respond(sizes, traits, frequency));
    const reflections = responses.map(({ reflection }, at) => add(reflection, missed[at]));
    return shortfalls(surrogate, reflections, responses[(responses.length - 1) / 2].astray);
  };
  // The match has more than one valley, so the search also starts a little to each side.
  const tries = [0, -0.2, 0.2].map((lean) => {
    const leaning = Object.entries(knobs).map(([name, knob], at) => [
      name,
      { ...knob, start: knob.start + lean * (-1) ** at * (knob.high - knob.low) },
    ]);
    return minimise(Object.fromEntries(leaning), errorsOf);
  });
  const best = tries.reduce((least, each) => (each.cost < 0.98 * least.cost ? each : least));
  const drawn = Object.fromEntries(
    Object.entries(best.values).map(([name, value]) => [name, roundTo(value, knobs[name].decimals ?? 2)]),
  );
  const errors = errorsOf(drawn);
  return { sizes: draw(drawn), cost: inner(errors, errors) };
}
