import type { Design } from '../../design/schema.js';
import type { Lanes } from '../lanes.js';
import { bandOf } from '../targets.js';
import { bandSamples, bestSizes } from './fit.js';
import { nearestTraits, type Surroundings, storedSizes } from './stored.js';
import type { Surrogate } from './surrogate.js';

export const surroundingsOf = (design: Design, lanes: Lanes): Surroundings => ({
  ...design,
  guide: { width: lanes.width },
  vias: lanes.vias,
});

/** A part's open sizes: as they were solved in these surroundings, or else from the surrogate of the nearest solved part. */
export function solvedOrScaled<Sizes>(
  kind: 'feed' | 'antenna',
  design: Design,
  around: Surroundings,
  pinned: object,
  surrogate: Surrogate<Sizes>,
): Sizes {
  const stored = storedSizes(kind, around, pinned);
  const starts = Object.fromEntries(Object.entries(surrogate.knobs).map(([name, { start }]) => [name, start]));
  if (stored || Object.keys(starts).length === 0) return { ...surrogate.draw(starts), ...stored };
  return bestSizes(surrogate, nearestTraits(kind, around, surrogate), bandSamples(design.frequency, bandOf(design)))
    .sizes;
}
