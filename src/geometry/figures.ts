import type { Millimetres } from '../math/units.js';
import type { Bounds } from './bounds.js';
import type { Contour } from './contour.js';
import { bulgeOf, type Circle } from './edge.js';
import { advance, distance, leftOf, minus, type Point, unit } from './point.js';

/** Straight edges through the points. A point that repeats the one before is dropped. */
export const polygon = (points: readonly Point[]): Contour =>
  points.filter((at, index) => distance(at, points.at(index - 1) ?? at) > 1e-9).map((at) => ({ at, bulge: 0 }));

/** Corners are rounded to `radius`, or to as much of it as fits. */
export function rectangle({ left, bottom, right, top }: Bounds, radius: Millimetres = 0): Contour {
  const corners: Point[] = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
  const fitted = Math.min(radius, (right - left) / 2, (top - bottom) / 2);
  if (fitted <= 0) return polygon(corners);
  return corners
    .flatMap((corner, index) => [
      { at: advance(corner, unit(minus(corners[(index + 3) % 4], corner)), fitted), bulge: bulgeOf(Math.PI / 2) },
      { at: advance(corner, unit(minus(corners[(index + 1) % 4], corner)), fitted), bulge: 0 },
    ])
    .filter(({ at }, index, all) => distance(at, all[(index + 1) % all.length].at) > 1e-9);
}

export const centredRectangle = ([x, y]: Point, alongX: Millimetres, alongY: Millimetres): Contour =>
  rectangle({ left: x - alongX / 2, right: x + alongX / 2, bottom: y - alongY / 2, top: y + alongY / 2 });

export const disc = ({ centre: [x, y], radius }: Circle): Contour => [
  { at: [x + radius, y], bulge: 1 },
  { at: [x - radius, y], bulge: 1 },
];

/** What a round tool leaves when its centre moves from one point to another. */
export function stadium(from: Point, to: Point, width: Millimetres): Contour {
  if (distance(from, to) <= 1e-9) return disc({ centre: from, radius: width / 2 });
  const left = leftOf(unit(minus(to, from)));
  return [
    { at: advance(from, left, -width / 2), bulge: 0 },
    { at: advance(to, left, -width / 2), bulge: 1 },
    { at: advance(to, left, width / 2), bulge: 0 },
    { at: advance(from, left, width / 2), bulge: 1 },
  ];
}

/** The contour that is symmetric about the x axis and has these points on its upper side. */
export const symmetric = (...upper: Point[]): Contour =>
  polygon([...upper.map(([x, y]): Point => [x, -y]), ...upper.toReversed()]);
