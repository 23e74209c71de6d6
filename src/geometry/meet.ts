import type { Millimetres } from '../math/units.js';
import type { Circle } from './edge.js';
import { arcOf, type Edge } from './edge.js';
import { advance, cross, distance, dot, leftOf, minus, type Point, type Segment, unit } from './point.js';

/** A whole circle, or the endless line through two points. */
export type Curve = Circle | Segment;

export const curveOf = (edge: Edge): Curve => (edge.bulge === 0 ? [edge.from, edge.to] : arcOf(edge));

/** Curves that overlap by less than this are tangent; rounding alone would put two crossings micrometres apart. */
const GRAZING: Millimetres = 2e-6;

export function distanceToCurve(curve: Curve, point: Point): Millimetres {
  if ('centre' in curve) return Math.abs(distance(point, curve.centre) - curve.radius);
  return Math.abs(cross(unit(minus(curve[1], curve[0])), minus(point, curve[0])));
}

/** The two ends of the circle's chord through `foot`, or `foot` alone when the chord has no length. */
function chordEnds({ centre, radius }: Circle, foot: Point, along: Point, overlap: Millimetres): Point[] {
  if (overlap < GRAZING) return [foot];
  const half = Math.sqrt(Math.max(0, radius ** 2 - distance(centre, foot) ** 2));
  return [advance(foot, along, half), advance(foot, along, -half)];
}

function meetLines([a, b]: Segment, [c, d]: Segment): Point[] {
  const sine = cross(minus(b, a), minus(d, c));
  return sine === 0 ? [] : [advance(a, minus(b, a), cross(minus(c, a), minus(d, c)) / sine)];
}

function meetLineAndCircle([from, to]: Segment, circle: Circle): Point[] {
  const along = unit(minus(to, from));
  const foot = advance(from, along, dot(minus(circle.centre, from), along));
  return chordEnds(circle, foot, along, circle.radius - distance(circle.centre, foot));
}

function meetCircles(a: Circle, b: Circle): Point[] {
  const apart = distance(a.centre, b.centre);
  if (apart === 0) return [];
  const towards = unit(minus(b.centre, a.centre));
  const foot = advance(a.centre, towards, (apart ** 2 + a.radius ** 2 - b.radius ** 2) / (2 * apart));
  const overlap = Math.min(a.radius + b.radius - apart, apart - Math.abs(a.radius - b.radius));
  return chordEnds(a, foot, leftOf(towards), overlap);
}

/** Where two curves cross. A circle that only touches or just misses the other curve gives the point of approach. */
export function meet(a: Curve, b: Curve): Point[] {
  if ('centre' in a) return 'centre' in b ? meetCircles(a, b) : meetLineAndCircle(b, a);
  return 'centre' in b ? meetLineAndCircle(a, b) : meetLines(a, b);
}
