import { grow } from '../../geometry/bounds.js';
import type { Shape } from '../../geometry/contour.js';
import { arcOf, type Edge, edgeLength, fractionAt, nearestOn, tangentOn } from '../../geometry/edge.js';
import { add, between, cross, distance, dot, minus, type Point, type Segment, unit } from '../../geometry/point.js';
import type { Millimetres } from '../../math/units.js';
import { type Measure, SLACK } from '../rule.js';
import { boundaryOf, crossings, type Side } from './boundary.js';

/** The shortest way between two edges. `at` is its middle. */
export interface Gap extends Measure {
  readonly ends: Segment;
}

const gapOf = (ends: Segment): Gap => ({ ends, at: between(...ends), value: distance(...ends) });

/** Points of `a` where it may come nearest to `b`. The first is in the middle, should the two run side by side. */
function nearPoints(a: Edge, b: Edge): Point[] {
  const feet = [nearestOn(a, b.from), nearestOn(a, b.to)] as const;
  const points = [nearestOn(a, between(...feet)), a.from, a.to];
  return b.bulge === 0 ? points : [...points, nearestOn(a, arcOf(b).centre)];
}

/** Between edges that do not cross, the shortest way is one of these. */
const waysBetween = (a: Edge, b: Edge): Gap[] => [
  ...nearPoints(a, b).map((point) => gapOf([point, nearestOn(b, point)])),
  ...nearPoints(b, a).map((point) => gapOf([nearestOn(a, point), point])),
];

const shortest = (gaps: readonly Gap[]): Gap[] =>
  gaps.length === 0 ? [] : [gaps.reduce((best, gap) => (gap.value < best.value - 1e-7 ? gap : best))];

/** Where the edges of two shapes come nearer than `limit`. Each gap starts on `shape`; a crossing has the value 0. */
export function gapsBetween(shape: Shape, other: Shape, limit: Millimetres): Gap[] {
  const others = boundaryOf(other);
  const reach = limit - SLACK;
  return boundaryOf(shape).sides.flatMap((a) =>
    others.within(grow(a.bounds, reach)).flatMap((b) => {
      const crossed = crossings(a, b).map((point) => gapOf([point, point]));
      return crossed.length > 0 ? crossed : shortest(waysBetween(a, b)).filter(({ value }) => value < reach);
    }),
  );
}

/** Edges within about a degree count as parallel. */
const SQUARE = 0.02;

/** Whether a way that leaves the boundary here, into the area (1) or out of it (-1), would lengthen if it slid along. */
function leavesSquarely(side: Side, point: Point, way: Point, into: 1 | -1): boolean {
  const here = tangentOn(side, fractionAt(side, point));
  const arriving = distance(point, side.from) < 1e-6 ? tangentOn(side.before, 1) : here;
  const leaving = distance(point, side.to) < 1e-6 ? tangentOn(side.after, 0) : here;
  return dot(leaving, way) < SQUARE && dot(arriving, way) > -SQUARE && cross(add(arriving, leaving), way) * into > 0;
}

export interface Neck extends Gap {
  /** The shorter way from end to end along the boundary; infinite between two loops. */
  readonly wayRound: Millimetres;
}

function wayRound(a: Side, b: Side, [from, to]: Segment): Millimetres {
  if (a.loop !== b.loop) return Infinity;
  const along = (side: Side, point: Point): Millimetres => side.start + fractionAt(side, point) * edgeLength(side);
  const apart = Math.abs(along(a, from) - along(b, to));
  return Math.min(apart, a.loop.length - apart);
}

interface Pair {
  readonly a: Side;
  readonly b: Side;
  readonly gap: Gap;
}

/** A strip of even width is found in its middle, and again from the edges that meet its corners. */
function withoutStripEnds(pairs: readonly Pair[]): Pair[] {
  const cornersOf = ({ a, b }: Pair): Point[] => [a.from, a.to, b.from, b.to];
  const touched = (pair: Pair): Point[] =>
    cornersOf(pair).filter((corner) => pair.gap.ends.some((end) => distance(end, corner) < 1e-6));
  const strips = new Map<Point, Millimetres>();
  for (const pair of pairs.filter((each) => touched(each).length === 0)) {
    for (const corner of cornersOf(pair)) strips.set(corner, pair.gap.value);
  }
  const repeats = (pair: Pair) => (corner: Point) => Math.abs((strips.get(corner) ?? Infinity) - pair.gap.value) < 1e-5;
  return pairs.filter((pair) => !touched(pair).some(repeats(pair)));
}

/**
 * Where a shape ('inside'), or the space round it ('outside'), is narrower than `limit`. A neck is a local minimum of
 * the distance between two edges, so corners, fillets and the points of wedges are not necks.
 */
export function necksOf(shape: Shape, where: 'inside' | 'outside', limit: Millimetres): Neck[] {
  const { sides, within } = boundaryOf(shape);
  const into = where === 'inside' ? 1 : -1;
  const reach = limit - SLACK;
  const isNeck = (a: Side, b: Side, { ends: [from, to], value }: Gap): boolean =>
    value > 1e-5 &&
    value < reach &&
    leavesSquarely(a, from, unit(minus(to, from)), into) &&
    leavesSquarely(b, to, unit(minus(from, to)), into);
  const found = sides.flatMap((a) =>
    within(grow(a.bounds, reach))
      .filter((b) => b.id > a.id && b.from !== a.to && b.to !== a.from)
      .flatMap((b) => shortest(waysBetween(a, b).filter((gap) => isNeck(a, b, gap))).map((gap) => ({ a, b, gap }))),
  );
  return withoutStripEnds(found).map(({ a, b, gap }) => ({ ...gap, wayRound: wayRound(a, b, gap.ends) }));
}

/** Necks of the material between channels. A short tooth on one wall parts no two channels, and is left out. */
export const websOf = (necks: readonly Neck[], guideWidth: Millimetres): Neck[] =>
  necks.filter((neck) => neck.wayRound > neck.value + guideWidth);
