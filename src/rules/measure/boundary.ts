import { type Bounds, boundsOfEdge, boundsOfPoints, grow, overlap } from '../../geometry/bounds.js';
import { contoursOf, edgesOf, type Shape } from '../../geometry/contour.js';
import { type Edge, edgeLength, nearestOn } from '../../geometry/edge.js';
import { Grid } from '../../geometry/grid.js';
import { type Locator, locate } from '../../geometry/locate.js';
import { curveOf, meet } from '../../geometry/meet.js';
import { advance, distance, dot, minus, type Point, type Segment } from '../../geometry/point.js';
import type { Millimetres } from '../../math/units.js';

/** An edge that knows its place in its loop. */
export interface Side extends Edge {
  /** Unique in the shape. */
  readonly id: number;
  readonly bounds: Bounds;
  readonly before: Edge;
  readonly after: Edge;
  /** The way round the loop to the edge's start. */
  readonly start: Millimetres;
  readonly loop: { readonly length: Millimetres };
}

export interface Boundary extends Locator {
  readonly sides: readonly Side[];
  /** The sides whose bounds meet these, each once. */
  within(bounds: Bounds): Side[];
}

function sidesOf(shape: Shape): Side[] {
  const sides: Side[] = [];
  for (const edges of contoursOf(shape).map(edgesOf)) {
    const loop = { length: 0 };
    edges.forEach((edge, index) => {
      const [before, after] = [edges[(index || edges.length) - 1], edges[(index + 1) % edges.length]];
      const { from, to, bulge } = edge;
      const bounds = boundsOfEdge(edge);
      sides.push({ from, to, bulge, id: sides.length, bounds, before, after, start: loop.length, loop });
      loop.length += edgeLength(edge);
    });
  }
  return sides;
}

const CELL: Millimetres = 4;

/** Several rules ask about the same layer, and shapes never change. */
const known = new WeakMap<Shape, Boundary>();

export function boundaryOf(shape: Shape): Boundary {
  const cached = known.get(shape);
  if (cached) return cached;
  const sides = sidesOf(shape);
  const grid = new Grid<Side>(CELL);
  for (const side of sides) grid.add(side, side.bounds);
  const within = (bounds: Bounds): Side[] => [
    ...new Set(grid.within(bounds).filter((side) => overlap(side.bounds, bounds))),
  ];
  const boundary = { ...locate(shape), sides, within };
  known.set(shape, boundary);
  return boundary;
}

/** How far a point lies inside the shape, up to `reach`; negative outside. */
export const depthIn = (shape: Locator, point: Point, reach: Millimetres): Millimetres =>
  shape.distanceToEdge(point, reach) * (shape.contains(point) ? 1 : -1);

export const crossings = (a: Edge, b: Edge): Point[] =>
  meet(curveOf(a), curveOf(b)).filter((point) =>
    [a, b].every((edge) => distance(point, nearestOn(edge, point)) < 1e-6),
  );

/** The line through a point from wall to wall, or as far as `reach` where it meets none. */
export function chordThrough(shape: Boundary, point: Point, direction: Point, reach: Millimetres): Segment {
  const [from, to] = [advance(point, direction, -reach), advance(point, direction, reach)];
  const hits = shape
    .within(grow(boundsOfPoints([from, to]), 1e-6))
    .flatMap((side) => crossings(side, { from, to, bulge: 0 }))
    .map((hit) => dot(minus(hit, point), direction));
  return [
    advance(point, direction, Math.max(-reach, ...hits.filter((along) => along < 0))),
    advance(point, direction, Math.min(reach, ...hits.filter((along) => along >= 0))),
  ];
}
