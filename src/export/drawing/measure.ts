import { type Bounds, grow } from '../../geometry/bounds.js';
import { contoursOf, edgesOf, type Shape } from '../../geometry/contour.js';
import { tangentOn } from '../../geometry/edge.js';
import { cross, type Point } from '../../geometry/point.js';
import { isLevel } from './view.js';

/** Points whose x is worth a dimension, and points whose y is. */
export type Measured = readonly [xs: Point[], ys: Point[]];

export function isWithin([x, y]: Point, bounds: Bounds): boolean {
  const { left, right, bottom, top } = grow(bounds, 1e-3);
  return x >= left && x <= right && y >= bottom && y <= top;
}

/**
 * What fixes a shape within some bounds: its level and upright edges, then its sharp corners. A step too shallow for
 * the cutter has no straight face, and only its corner says where it is.
 */
export function wallPoints(shape: Shape, bounds: Bounds): Measured {
  const loops = contoursOf(shape).map(edgesOf);
  const corners = loops.flatMap((edges) =>
    edges
      .filter(({ from }) => isWithin(from, bounds))
      .filter((edge) => {
        const before = edges.at(edges.indexOf(edge) - 1) ?? edge;
        return Math.abs(cross(tangentOn(before, 1), tangentOn(edge, 0))) > 0.1;
      })
      .map(({ from }) => from),
  );
  const straight = loops.flat().filter(({ bulge }) => bulge === 0);
  const faces = (axis: 0 | 1): Point[] => {
    const [low, high] = axis === 0 ? [bounds.bottom, bounds.top] : [bounds.left, bounds.right];
    return straight
      .filter(({ from, to }) => isLevel(from[axis], to[axis]))
      .flatMap(({ from, to }): Point[] => {
        const [start, end] = [from[1 - axis], to[1 - axis]].sort((a, b) => a - b);
        if (Math.min(end, high) - Math.max(start, low) < 1e-3) return [];
        return [axis === 0 ? [from[0], Math.max(start, low)] : [Math.max(start, low), from[1]]];
      })
      .filter((point) => isWithin(point, bounds));
  };
  return [
    [...faces(0), ...corners],
    [...faces(1), ...corners],
  ];
}
