import type { Contour, Shape } from './contour.js';
import { reverse } from './contour.js';
import { add, type Point } from './point.js';

/** A rigid motion: mirror in the x axis if asked, turn the x axis into `heading`, then move by `shift`. */
export interface Transform {
  readonly mirror: boolean;
  /** A unit vector rather than an angle, so that quarter turns are exact. */
  readonly heading: Point;
  readonly shift: Point;
}

export const translation = (shift: Point): Transform => ({ mirror: false, heading: [1, 0], shift });

export function turnVector({ mirror, heading: [cos, sin] }: Transform, [x, given]: Point): Point {
  const y = mirror ? -given : given;
  return [cos * x - sin * y + 0, sin * x + cos * y + 0];
}

export const movePoint = (transform: Transform, point: Point): Point =>
  add(turnVector(transform, point), transform.shift);

/** The moved contour, with its winding kept. */
export function moveContour(transform: Transform, contour: Contour): Contour {
  const moved = contour.map(({ at, bulge }) => ({
    at: movePoint(transform, at),
    bulge: transform.mirror ? 0 - bulge : bulge,
  }));
  return transform.mirror ? reverse(moved) : moved;
}

export const moveShape = (transform: Transform, shape: Shape): Shape =>
  shape.map(({ outer, holes }) => ({
    outer: moveContour(transform, outer),
    holes: holes.map((hole) => moveContour(transform, hole)),
  }));
