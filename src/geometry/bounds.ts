import type { Millimetres } from '../math/units.js';
import { edgesOf, type Shape } from './contour.js';
import { arcOf, type Edge, spans } from './edge.js';
import { type Point, polar } from './point.js';

export interface Bounds {
  readonly left: Millimetres;
  readonly bottom: Millimetres;
  readonly right: Millimetres;
  readonly top: Millimetres;
}

export function boundsOfPoints(points: Iterable<Point>): Bounds {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
  }
  return { left, bottom, right, top };
}

/** The ends of an edge, and the points where an arc reaches furthest along an axis. */
export function extremesOf(edge: Edge): Point[] {
  if (edge.bulge === 0) return [edge.from, edge.to];
  const arc = arcOf(edge);
  const compass = [0, 0.5, 1, 1.5].map((half) => half * Math.PI).filter((angle) => spans(arc, angle));
  return [edge.from, edge.to, ...compass.map((angle) => polar(arc.centre, arc.radius, angle))];
}

export const boundsOfEdge = (edge: Edge): Bounds => boundsOfPoints(extremesOf(edge));

export const boundsOf = (shape: Shape): Bounds =>
  boundsOfPoints(shape.flatMap(({ outer }) => edgesOf(outer).flatMap(extremesOf)));

export const grow = ({ left, bottom, right, top }: Bounds, margin: Millimetres): Bounds => ({
  left: left - margin,
  bottom: bottom - margin,
  right: right + margin,
  top: top + margin,
});

export const centreOf = ({ left, bottom, right, top }: Bounds): Point => [(left + right) / 2, (bottom + top) / 2];

export const overlap = (a: Bounds, b: Bounds): boolean =>
  a.left <= b.right && b.left <= a.right && a.bottom <= b.top && b.bottom <= a.top;

export const around = (point: Point, reach: Millimetres): Bounds => grow(boundsOfPoints([point]), reach);
