import type { Design, Dimensions } from '../../design/schema.js';
import { hasAntennas } from '../../design/schema.js';
import { antennaSurrogate, drawnArray } from '../../synthesis/antenna.js';
import { feedSurrogate } from '../../synthesis/feed.js';
import { startLanes } from '../../synthesis/lanes.js';
import { synthesise } from '../../synthesis/synthesise.js';
import { withProgress } from '../progress.js';
import { note } from '../terminal.js';
import { openEmsRunner, type Runner } from './run.js';
import { type PartTuning, tunePart } from './tune-part.js';

export const feedTuning = (design: Design, dimensions: Dimensions): PartTuning<Dimensions['feed']> => ({
  kind: 'feed',
  surrogate: feedSurrogate(design, startLanes(design), dimensions.fanout.clearance),
  start: dimensions.feed,
  apply: (feed) => ({ ...dimensions, feed }),
});

export const antennaTuning = (design: Design, dimensions: Dimensions): PartTuning<Dimensions['array']> => ({
  kind: 'antenna',
  surrogate: antennaSurrogate(design, startLanes(design)),
  start: dimensions.array,
  apply: (array) => ({ ...dimensions, array: drawnArray(array, design) }),
});

export interface TuneOptions {
  /** Gets a sentence about each part. By default they go to stderr. */
  readonly tell?: (sentence: string) => void;
  /** In place of openEMS. */
  readonly run?: Runner;
}

/**
 * Tunes the sizes of the feed and the antenna that the design leaves open, over its band, and confirms each part on a
 * finer mesh. Every other size is as `synthesise` gives it.
 */
export async function tuneInOpenEms(design: Design, options: TuneOptions = {}): Promise<Dimensions> {
  const { run = openEmsRunner(), tell = note } = options;
  const tuned = async <Sizes>(tuning: PartTuning<Sizes>): Promise<Dimensions> => {
    const { kind, surrogate, start, apply } = tuning;
    if (Object.keys(surrogate.knobs).length === 0) {
      tell(`The ${kind} is not tuned, because its sizes are pinned. Remove those that may change from the design.`);
      return apply(start);
    }

    const { sizes, reflection } = await withProgress('openEMS', (onProgress) => tunePart(tuning, run, { onProgress }));
    const verdict =
      reflection <= surrogate.goal
        ? ''
        : `, which misses ${surrogate.goal} dB: narrow the band, or leave more sizes open`;
    tell(`The ${kind} reflects at most ${reflection.toFixed(1)} dB in the band, on the fine mesh${verdict}.`);
    return apply(sizes);
  };
  const fed = await tuned(feedTuning(design, synthesise(design)));
  return hasAntennas(design) ? tuned(antennaTuning(design, fed)) : fed;
}
