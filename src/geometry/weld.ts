import type { Millimetres } from '../math/units.js';
import { boundsOfEdge, grow } from './bounds.js';
import { type Contour, edgesOf, type Vertex } from './contour.js';
import { bulgeOf, type Edge, fractionAt, nearestOn } from './edge.js';
import { Grid } from './grid.js';
import { distance, type Point } from './point.js';

/** A few times what rounding to the nanometre can move a point. */
const TOUCHING: Millimetres = 5e-6;

/** The edge, cut at every corner that touches it. */
function split(edge: Edge, corners: Grid<Point>): Vertex[] {
  const bounds = grow(boundsOfEdge(edge), TOUCHING);
  const cuts = corners
    .within(bounds)
    .filter(([x, y]) => x >= bounds.left && x <= bounds.right && y >= bounds.bottom && y <= bounds.top)
    .filter((at) => at !== edge.from && at !== edge.to && distance(at, nearestOn(edge, at)) < TOUCHING)
    .map((at) => ({ at, fraction: fractionAt(edge, at) }))
    .sort((a, b) => a.fraction - b.fraction);
  const sweep = 4 * Math.atan(edge.bulge);
  return [{ at: edge.from, fraction: 0 }, ...cuts].map(({ at, fraction }, index) => ({
    at,
    bulge: bulgeOf(sweep * ((cuts[index]?.fraction ?? 1) - fraction)),
  }));
}

/**
 * Makes contours that touch share their vertices exactly. Otherwise a corner that lies on a slanted edge is rounded
 * to one side of it, and a hairline crack parts two shapes that should join.
 */
export function weld(contours: readonly Contour[]): Contour[] {
  const corners = new Grid<Point>(2);
  const settle = (point: Point): Point => {
    const known = corners.near(point, TOUCHING).find((corner) => distance(corner, point) < TOUCHING);
    if (!known) corners.addAt(point, point);
    return known ?? point;
  };
  return contours
    .map((contour) => contour.map(({ at, bulge }) => ({ at: settle(at), bulge })))
    .map((contour) => edgesOf(contour).flatMap((edge) => (edge.from === edge.to ? [] : split(edge, corners))));
}
