import type { Millimetres } from '../math/units.js';
import { boundsOf, boundsOfEdge } from './bounds.js';
import { contoursOf, edgesOf, type Shape } from './contour.js';
import { arcOf, type Edge, nearestOn } from './edge.js';
import { Grid } from './grid.js';
import { cross, distance, minus, type Point } from './point.js';

/** Answers many questions about where points lie against one shape. */
export interface Locator {
  contains(point: Point): boolean;
  /** Distance to the shape's boundary from either side, or `reach` if that is less. */
  distanceToEdge(point: Point, reach: Millimetres): Millimetres;
  /** Whether a disc lies wholly outside the shape. */
  isClear(centre: Point, radius: Millimetres): boolean;
  /** Whether a disc lies wholly inside the shape. */
  holds(centre: Point, radius: Millimetres): boolean;
}

const SLACK = 1e-6;

/** Whether the edge changes the parity of a ray from the point towards +y: by its chord, or by the arc's belly. */
function flips(edge: Edge, point: Point): boolean {
  const { from, to, bulge } = edge;
  const side = cross(minus(to, from), minus(point, from));
  // A point on the chord counts as a hair towards +x and +y, for the chord and the belly alike.
  const onLeft = side === 0 ? (to[0] === from[0] ? to[1] < from[1] : to[0] > from[0]) : side > 0;
  const underChord = from[0] <= point[0] !== to[0] <= point[0] && onLeft !== to[0] > from[0];
  if (bulge === 0 || onLeft === bulge > 0) return underChord;
  const { centre, radius } = arcOf(edge);
  return underChord !== distance(point, centre) < radius;
}

export function locate(shape: Shape): Locator {
  const edges = contoursOf(shape).flatMap(edgesOf);
  const { left, right, bottom, top } = boundsOf(shape);
  const cellSize = edges.length === 0 ? 1 : Math.max(1, Math.sqrt(((right - left) * (top - bottom)) / edges.length));
  const [cells, columns] = [new Grid<Edge>(cellSize), new Grid<Edge>(cellSize)];
  for (const edge of edges) {
    const bounds = boundsOfEdge(edge);
    cells.add(edge, bounds);
    columns.add(edge, { ...bounds, bottom: 0, top: 0 });
  }
  const contains = (point: Point): boolean =>
    columns.near([point[0], 0], 0).reduce((inside, edge) => inside !== flips(edge, point), false);
  const distanceToEdge = (point: Point, reach: Millimetres): Millimetres =>
    (reach > 32 * cellSize ? edges : cells.near(point, reach)).reduce(
      (least, edge) => Math.min(least, distance(point, nearestOn(edge, point))),
      reach,
    );
  const missesEdge = (centre: Point, radius: Millimetres): boolean => distanceToEdge(centre, radius) >= radius - SLACK;
  return {
    contains,
    distanceToEdge,
    isClear: (centre, radius) => missesEdge(centre, radius) && !contains(centre),
    holds: (centre, radius) => missesEdge(centre, radius) && contains(centre),
  };
}
