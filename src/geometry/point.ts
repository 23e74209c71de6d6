import { type Millimetres, type Radians, roundTo } from '../math/units.js';

export type Point = readonly [x: Millimetres, y: Millimetres];
export type Segment = readonly [from: Point, to: Point];

export const add = (a: Point, b: Point): Point => [a[0] + b[0], a[1] + b[1]];
export const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];
export const scale = (a: Point, factor: number): Point => [a[0] * factor, a[1] * factor];
export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];
export const cross = (a: Point, b: Point): number => a[0] * b[1] - a[1] * b[0];
export const norm = (a: Point): Millimetres => Math.sqrt(a[0] * a[0] + a[1] * a[1]);
export const distance = (a: Point, b: Point): Millimetres => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
export const unit = (a: Point): Point => scale(a, 1 / norm(a));
export const angleOf = (a: Point): Radians => Math.atan2(a[1], a[0]);

/** The vector turned a quarter anticlockwise. */
export const leftOf = (a: Point): Point => [-a[1], a[0]];

/** `from`, moved by `amount` times `direction`. */
export const advance = (from: Point, direction: Point, amount: number): Point => [
  from[0] + direction[0] * amount,
  from[1] + direction[1] * amount,
];

export const between = (a: Point, b: Point, fraction = 0.5): Point => advance(a, minus(b, a), fraction);

export const polar = (centre: Point, radius: Millimetres, angle: Radians): Point => [
  centre[0] + radius * Math.cos(angle),
  centre[1] + radius * Math.sin(angle),
];

/** The signed angle that turns `a` into the direction of `b`. */
export const turn = (a: Point, b: Point): Radians => Math.atan2(cross(a, b), dot(a, b));

export const rounded = ([x, y]: Point, decimals: number): Point => [roundTo(x, decimals), roundTo(y, decimals)];

/** `(1.5, -2)`, for a message. */
export const pointText = (point: Point, decimals: number): string => `(${rounded(point, decimals).join(', ')})`;

/** The segment, run on by `amount` at each end. */
export function extended([from, to]: Segment, amount: Millimetres): Segment {
  const along = unit(minus(to, from));
  return [advance(from, along, -amount), advance(to, along, amount)];
}
