import { advance, distance, type Point } from '../../geometry/point.js';
import { onDrillGrid } from '../drill-grid.js';
import { type Drilled, nearest } from './drilled.js';
import { MARGIN, type Stop } from './plan.js';
import type { Site } from './site.js';
import type { Sample } from './track.js';

/** Depths, in pitches, at which a via may leave its row when no spacing along the row fits. */
const DEPTHS = [0.1, 0.2, 0.35, 0.5, 0.7];

/** Samples that share one search for drilled vias. */
const BATCH = 24;

/**
 * The candidates for samples `first` to `last`: a new via on the track, or else the drilled one that is in its way.
 * Where the wall `isTight` there are also new vias deeper in the material, and drilled ones from further off.
 */
export function stopsAlong(
  samples: readonly Sample[],
  [first, last]: readonly [number, number],
  site: Site,
  drilled: Drilled,
  isTight: (index: number) => boolean,
): Stop[] {
  const spacing = site.minSpacing + MARGIN;
  const reach = site.pitch + site.minSpacing;
  const stops: Stop[] = [];
  let vias: Point[] = [];
  for (let index = first; index <= last; index++) {
    const { at, normal } = samples[index];
    const tight = isTight(index);
    if ((index - first) % BATCH === 0) {
      const batch = samples.slice(index, index + BATCH);
      const centre = batch[batch.length >> 1].at;
      vias = drilled.within(centre, reach + Math.max(...batch.map((sample) => distance(sample.at, centre))));
    }
    const inTheWay = nearest(vias, at, spacing);
    if (!inTheWay) stops.push({ index, at, isDrilled: false });
    if (index % 4 === 0) {
      const usable = tight ? vias.filter((via) => distance(via, at) < reach) : inTheWay ? [inTheWay] : [];
      for (const via of usable) stops.push({ index, at: via, isDrilled: true });
    }
    if (!tight) continue;
    for (const depth of DEPTHS) {
      const deeper = onDrillGrid(advance(at, normal, depth * site.pitch));
      if (site.keepOut.contains(deeper) || !site.air.isClear(deeper, site.offset)) break;
      if (!nearest(vias, deeper, spacing)) stops.push({ index, at: deeper, isDrilled: false });
    }
  }
  return stops;
}
