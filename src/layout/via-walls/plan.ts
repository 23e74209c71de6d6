import { between, distance, type Point } from '../../geometry/point.js';
import type { Millimetres } from '../../math/units.js';
import type { Site } from './site.js';
import type { Sample } from './track.js';

/** A via, drilled already or only possible, that can stand for one sample of a track. */
export interface Stop {
  readonly index: number;
  readonly at: Point;
  readonly isDrilled: boolean;
}

/** Keeps a distance inside its limit however a reader's arithmetic rounds it. */
export const MARGIN: Millimetres = 1e-9;

// Costs are counted in vias, and lengths in pitches. A finger's tip set back by a tenth costs about two vias.
const STRAYING_COST = 200;
const UNEVENNESS_COST = 4;
const OFF_TRACK_COST = 50;

/** A link may cut off this many pitches of track. */
const LONGEST_CUT = 2;

const PROBES = 6;

function squaredGap(point: Point, from: Point, to: Point): number {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const x = point[0] - from[0];
  const y = point[1] - from[1];
  const along = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy || 1)));
  return (x - along * dx) ** 2 + (y - along * dy) ** 2;
}

/** The mean squared distance of the track from the link that stands for it. */
export function straying(samples: readonly Sample[], from: Stop, to: Stop): number {
  let sum = 0;
  for (let probe = 0.5; probe < PROBES; probe++) {
    sum += squaredGap(samples[from.index + Math.round(((to.index - from.index) * probe) / PROBES)].at, from.at, to.at);
  }
  return sum / PROBES;
}

/** Whether a link stays out of the air. Only a pitch that is long beside the offset can cut across a corner of it. */
function staysInMaterial(from: Point, to: Point, { air, offset, pitch }: Site): boolean {
  const length = distance(from, to);
  for (let along = 0.9 * offset; along < length - 0.9 * offset; ) {
    const clearance = air.distanceToEdge(between(from, to, along / length), pitch);
    if (clearance < offset / 4) return false;
    along += clearance;
  }
  return true;
}

/**
 * The cheapest chain of links from the first stop, by dynamic programming over stops in track order. It ends at the
 * last stop if `mustFinish`, and otherwise within a pitch of it. Undefined if there is none.
 */
export function plan(
  samples: readonly Sample[],
  stops: readonly Stop[],
  site: Site,
  mustFinish: boolean,
): Stop[] | undefined {
  const { pitch, minSpacing, step } = site;
  const perPitch = pitch / step;
  const [shortest, longest] = [(minSpacing + MARGIN) ** 2, (pitch - MARGIN) ** 2];
  const xs = new Float64Array(stops.length);
  const ys = new Float64Array(stops.length);
  const costs = new Float64Array(stops.length).fill(Infinity);
  const parents = new Int32Array(stops.length).fill(-1);
  [xs[0], ys[0]] = stops[0].at;
  costs[0] = 0;
  const isOnTrack = ({ index, at }: Stop): boolean => at === samples[index].at;
  let earliest = 0;
  for (let next = 1; next < stops.length; next++) {
    const to = stops[next];
    xs[next] = to.at[0];
    ys[next] = to.at[1];
    while (stops[earliest].index < to.index - LONGEST_CUT * perPitch) earliest++;
    const own = to.isDrilled ? 0 : 1 + OFF_TRACK_COST * (distance(to.at, samples[to.index].at) / pitch) ** 2;
    for (let last = earliest; last < next; last++) {
      const squared = (xs[next] - xs[last]) ** 2 + (ys[next] - ys[last]) ** 2;
      // A drilled via may follow itself, and so stand for a long stretch of track, such as the tip of a finger.
      if (squared > longest || (squared < shortest && !(squared === 0 && to.isDrilled))) continue;
      let cost = costs[last] + own + (to.isDrilled ? 0 : UNEVENNESS_COST * (1 - Math.sqrt(squared) / pitch) ** 2);
      if (cost >= costs[next]) continue;
      const from = stops[last];
      const strays = straying(samples, from, to);
      cost += (STRAYING_COST * strays * Math.max(1, to.index - from.index)) / (perPitch * pitch ** 2);
      if (cost >= costs[next]) continue;
      const hugsTrack = isOnTrack(from) && isOnTrack(to) && strays < (site.offset / 20) ** 2;
      if (!hugsTrack && !staysInMaterial(from.at, to.at, site)) continue;
      costs[next] = cost;
      parents[next] = last;
    }
  }
  let end = stops.length - 1;
  const lastIndex = stops[end].index;
  const total = (at: number): number => costs[at] + (lastIndex - stops[at].index) / perPitch;
  for (let at = end; !mustFinish && at > 0 && stops[at].index >= lastIndex - 1.5 * perPitch; at--) {
    if (total(at) < total(end)) end = at;
  }
  if (costs[end] === Infinity) return undefined;
  const chain: Stop[] = [];
  for (let at = end; at >= 0; at = parents[at]) chain.push(stops[at]);
  return chain.reverse();
}
