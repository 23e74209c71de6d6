import { boundsOfEdge } from '../../geometry/bounds.js';
import { contoursOf, edgesOf, type Shape } from '../../geometry/contour.js';
import { type Edge, edgeLength, fractionAt, nearestOn, pointOn } from '../../geometry/edge.js';
import { Grid } from '../../geometry/grid.js';
import { locate } from '../../geometry/locate.js';
import { pathLength } from '../../geometry/path.js';
import { between, distance, type Point } from '../../geometry/point.js';
import type { Millimetres } from '../../math/units.js';

export interface Web {
  readonly at: Point;
  readonly width: Millimetres;
}

/** An edge, and where it lies on its contour. */
interface Side {
  readonly edge: Edge;
  readonly loop: number;
  readonly start: Millimetres;
  readonly length: Millimetres;
  readonly perimeter: Millimetres;
}

function sidesOf(air: Shape): Side[] {
  return contoursOf(air).flatMap((contour, loop) => {
    const edges = edgesOf(contour);
    const perimeter = pathLength(edges);
    let end = 0;
    return edges.map((edge) => {
      const length = edgeLength(edge);
      end += length;
      return { edge, loop, start: end - length, length, perimeter };
    });
  });
}

/**
 * The thinnest material between two stretches of air, if it is under `limit`. Every corner is thin at its tip, so a
 * ridge that stands out less than `ridge` does not count: the wall passes behind it.
 */
export function thinnestWeb(air: Shape, limit: Millimetres, ridge: Millimetres): Web | undefined {
  const sides = sidesOf(air);
  const inAir = locate(air);
  const grid = new Grid<Side>(4 * ridge);
  for (const side of sides) grid.add(side, boundsOfEdge(side.edge));
  let thinnest: Web | undefined;
  for (const side of sides) {
    const count = Math.ceil(side.length / (side.edge.bulge === 0 ? ridge / 2 : ridge / 16));
    for (let index = 0; index < count; index++) {
      const point = pointOn(side.edge, index / count);
      for (const other of grid.near(point, limit)) {
        const foot = nearestOn(other.edge, point);
        const width = distance(point, foot);
        if (width >= (thinnest?.width ?? limit) - 1e-9) continue;
        const apart = Math.abs(
          side.start + (side.length * index) / count - other.start - other.length * fractionAt(other.edge, foot),
        );
        // The second bound catches an island so small that no two points on it are far apart.
        const isRidge = Math.min(apart, side.perimeter - apart) < Math.min(2 * ridge, 0.4 * side.perimeter);
        if ((other.loop === side.loop && isRidge) || inAir.contains(between(point, foot))) continue;
        thinnest = { at: between(point, foot), width };
      }
    }
  }
  return thinnest;
}
