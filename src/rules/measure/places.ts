import { around, boundsOf, centreOf } from '../../geometry/bounds.js';
import type { Region } from '../../geometry/contour.js';
import { pointOn, tangentOn } from '../../geometry/edge.js';
import { Grid } from '../../geometry/grid.js';
import { advance, between, cross, dot, leftOf, minus, type Point } from '../../geometry/point.js';
import type { Board, Hole } from '../../layout/board.js';
import type { Millimetres } from '../../math/units.js';
import { featuresOf } from '../../parts/part.js';
import { boundaryOf, chordThrough } from './boundary.js';

/** A point inside a region: the middle of its bounds if that is, or else halfway across from its first edge. */
export function pointIn(region: Region): Point {
  const boundary = boundaryOf([region]);
  const bounds = boundsOf([region]);
  if (boundary.contains(centreOf(bounds))) return centreOf(bounds);
  const [side] = boundary.sides;
  const inward = leftOf(tangentOn(side, 0.5));
  const reach = bounds.right - bounds.left + bounds.top - bounds.bottom;
  return between(...chordThrough(boundary, advance(pointOn(side, 0.5), inward, 1e-4), inward, reach));
}

export function gridOfHoles(holes: readonly Hole[]): Grid<Hole> {
  const grid = new Grid<Hole>(1);
  for (const hole of holes) grid.add(hole, around(hole.at, hole.diameter / 2));
  return grid;
}

/** Tells whether a point is within `reach` of the mouth of a filled guide, where line and guide are one by design. */
export function nearMouth({ parts }: Board, reach: Millimetres): (point: Point) => boolean {
  const mouths = featuresOf(parts, 'mouth');
  return (point) =>
    mouths.some(
      ({ at, facing, width }) =>
        Math.abs(dot(minus(point, at), facing)) < reach && Math.abs(cross(minus(point, at), facing)) < width / 2,
    );
}
