import type { Millimetres } from '../math/units.js';
import { arcOf, type Edge, flattenEdge } from './edge.js';
import { cross, type Point } from './point.js';

/** A corner, and the bulge of the edge that leaves it. */
export interface Vertex {
  readonly at: Point;
  readonly bulge: number;
}

/** A closed loop of lines and true arcs. The last vertex joins the first. */
export type Contour = readonly Vertex[];

/** One connected area. `outer` runs anticlockwise and `holes` clockwise, so the area is always on the left. */
export interface Region {
  readonly outer: Contour;
  readonly holes: readonly Contour[];
}

/** Regions that do not overlap. One that lies in the hole of another comes after it. */
export type Shape = readonly Region[];

export const edgesOf = (contour: Contour): Edge[] =>
  contour.map(({ at, bulge }, index) => ({ from: at, to: contour[(index + 1) % contour.length].at, bulge }));

export const contoursOf = (shape: Shape): Contour[] => shape.flatMap(({ outer, holes }) => [outer, ...holes]);

export const reverse = (contour: Contour): Contour =>
  edgesOf(contour)
    .map(({ to, bulge }) => ({ at: to, bulge: 0 - bulge }))
    .reverse();

/** Positive for an anticlockwise contour. */
export function signedArea(contour: Contour): number {
  let twice = 0;
  for (const edge of edgesOf(contour)) {
    twice += cross(edge.from, edge.to);
    if (edge.bulge === 0) continue;
    const { radius, sweep } = arcOf(edge);
    twice += radius * radius * (sweep - Math.sin(sweep));
  }
  return twice / 2;
}

export const area = (shape: Shape): number => contoursOf(shape).reduce((sum, loop) => sum + signedArea(loop), 0);

/** The area inside a contour of either winding. */
export const fill = (contour: Contour): Region => ({
  outer: signedArea(contour) < 0 ? reverse(contour) : contour,
  holes: [],
});

export const flatten = (contour: Contour, tolerance: Millimetres): Point[] =>
  edgesOf(contour).flatMap((edge) => flattenEdge(edge, tolerance));
