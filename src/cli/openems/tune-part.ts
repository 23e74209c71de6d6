import type { Dimensions } from '../../design/schema.js';
import { FINE_MESH } from '../../export/openems/files.js';
import { oneLaneBoard } from '../../export/openems/in-row.js';
import type { Job, JobResult } from '../../export/openems/job.js';
import { jobOf } from '../../export/openems/job-of.js';
import { type Complex, complex, decibels, multiply, polar } from '../../math/complex.js';
import { type Decibels, type Gigahertz, roundTo } from '../../math/units.js';
import { cutoffFrequency } from '../../physics/guide.js';
import { startLanes } from '../../synthesis/lanes.js';
import { bandSamples, bestSizes, calibrate, type Observation, shortfalls } from '../../synthesis/solved/fit.js';
import { nearestTraits } from '../../synthesis/solved/stored.js';
import type { Surrogate, Values } from '../../synthesis/solved/surrogate.js';
import type { Runner } from './run.js';

/** Runs on the tuning mesh, and then on the fine one. Tuning stops sooner when another promises little. */
const MOST_RUNS = { coarse: 5, fine: 3 };
/** Another run is worth making if the surrogate expects it to cut the cost to this share. */
const WORTHWHILE = 0.75;
/** Once the goal is met, it must also expect to gain this much. One frequency that just meets the goal costs 1. */
const SMALL_GAIN = 0.5;

export interface PartTuning<Sizes> {
  readonly kind: 'feed' | 'antenna';
  readonly surrogate: Surrogate<Sizes>;
  readonly start: Sizes;
  /** The board's dimensions with these sizes for the part. */
  readonly apply: (sizes: Sizes) => Dimensions;
}

/** One run of the solver, for a log. */
export interface Trial {
  readonly kind: 'feed' | 'antenna';
  readonly density: number;
  readonly sizes: unknown;
  /** At the band's nine samples. */
  readonly reflections: readonly Decibels[];
}

export interface Watch {
  /** `fraction` is of this part's work. */
  readonly onProgress: (stage: string, fraction: number) => void;
  readonly onTrial?: (trial: Trial) => void;
}

export interface TunedPart<Sizes> {
  readonly sizes: Sizes;
  readonly traits: Values;
  /** The worst in the band, on the fine mesh. */
  readonly reflection: Decibels;
  /** The run that confirmed it, with every port driven and with the far field. */
  readonly job: Job;
  readonly result: JobResult;
}

/** The part on a board of its own, which lays out at once and is the same whatever the matrix is. */
const partJob = (
  kind: 'feed' | 'antenna',
  dimensions: Dimensions,
  options: Omit<Parameters<typeof jobOf>[1], 'scope'>,
): Job => jobOf(oneLaneBoard(dimensions), { scope: kind, ...options });

/** The band's samples, and a few more to each side, as far down as the guide carries a clean wave. */
function sweepRound(samples: readonly Gigahertz[], dimensions: Dimensions): Gigahertz[] {
  const [low, high] = dimensions.band;
  const lowest = 1.04 * cutoffFrequency(startLanes(dimensions).guide);
  const steps = [1, 2, 3, 4].map((count) => (count * dimensions.frequency) / 100);
  const below = steps.map((step) => roundTo(low - step, 3)).filter((frequency) => frequency > lowest);
  return [...below.reverse(), ...new Set(samples), ...steps.map((step) => roundTo(high + step, 3))];
}

const reflectionsAt = ({ columns, lines }: JobResult, plane: number): Complex[] =>
  columns.map(([[term]], at) => multiply(complex(...term), polar(1, 2 * lines[0].phaseConstant[at] * plane)));

/**
 * Space mapping: each run corrects the part's circuit, and the circuit chooses the next run. The same design makes the
 * same runs in the same order, so a tuning that was stopped finds them in the cache and goes on from there.
 */
export async function tunePart<Sizes>(
  { kind, surrogate, start, apply }: PartTuning<Sizes>,
  run: Runner,
  watch: Watch,
): Promise<TunedPart<Sizes>> {
  const first = apply(start);
  const frequencies: Gigahertz[] = bandSamples(first.frequency, first.band);
  const sweep = sweepRound(frequencies, first);
  const prior = nearestTraits(kind, first, surrogate);
  const seen: Observation<Sizes>[] = [];
  let traits = prior;
  let next = start;

  const stage = async (density: number, most: number, [from, to]: readonly [number, number]) => {
    const runs: (Observation<Sizes> & { cost: number; worst: Decibels; job: Job; result: JobResult })[] = [];
    for (let count = 0; count < most; count++) {
      const sizes = next;
      const job = partJob(kind, apply(sizes), {
        density,
        frequencies: sweep,
        ...(density === 1 && { drives: [0], farField: false }),
      });
      const title = `${kind}, ${density === 1 ? 'run' : 'fine mesh'} ${count + 1}`;
      const result = await run(job, (done) => watch.onProgress(title, from + ((to - from) * (count + done)) / most));
      const solved = reflectionsAt(result, surrogate.plane(sizes));
      const reflections = frequencies.map((frequency) => solved[job.frequencies.indexOf(frequency)]);
      watch.onTrial?.({ kind, density, sizes, reflections: reflections.map(decibels) });
      seen.push({ sizes, reflections });
      traits = calibrate(surrogate, prior, frequencies, seen);
      const { astray } = surrogate.respond(sizes, traits, first.frequency);
      const cost = shortfalls(surrogate, reflections, astray).reduce((sum, each) => sum + each ** 2, 0);
      runs.push({ sizes, reflections, job, result, cost, worst: Math.max(...reflections.map(decibels)) });
      const best = runs.reduce((least, each) => (each.cost < least.cost ? each : least));
      const proposal = bestSizes(surrogate, traits, frequencies, best);
      const isKnown = runs.some((each) => JSON.stringify(apply(each.sizes)) === JSON.stringify(apply(proposal.sizes)));
      const isGood =
        best.worst < surrogate.goal - (density === 1 ? 2 : 0.3) &&
        (density > 1 || best.cost - proposal.cost < SMALL_GAIN);
      if (isKnown || isGood || proposal.cost > WORTHWHILE * best.cost) break;
      next = proposal.sizes;
    }
    const best = runs.reduce((least, each) => (each.cost < least.cost ? each : least));
    next = best.sizes;
    return best;
  };

  await stage(1, MOST_RUNS.coarse, [0, 0.35]);
  const { sizes, worst, job, result } = await stage(FINE_MESH, MOST_RUNS.fine, [0.35, 1]);
  return { sizes, traits, reflection: worst, job, result };
}
