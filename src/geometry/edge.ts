import type { Millimetres, Radians } from '../math/units.js';
import {
  add,
  advance,
  angleOf,
  between,
  distance,
  dot,
  leftOf,
  minus,
  type Point,
  polar,
  scale,
  turn,
  unit,
} from './point.js';

/** A line or a circular arc. `bulge` is the tangent of a quarter of the sweep, positive anticlockwise, as in DXF. */
export interface Edge {
  readonly from: Point;
  readonly to: Point;
  readonly bulge: number;
}

export interface Circle {
  readonly centre: Point;
  readonly radius: Millimetres;
}

export interface Arc extends Circle {
  readonly start: Radians;
  /** Positive anticlockwise. */
  readonly sweep: Radians;
}

export const bulgeOf = (sweep: Radians): number => Math.tan(sweep / 4);

/** The arc of an edge whose bulge is not 0. */
export function arcOf({ from, to, bulge }: Edge): Arc {
  const centre = advance(between(from, to), leftOf(minus(to, from)), (1 - bulge * bulge) / (4 * bulge));
  return { centre, radius: distance(centre, from), start: angleOf(minus(from, centre)), sweep: 4 * Math.atan(bulge) };
}

export function edgeLength(edge: Edge): Millimetres {
  if (edge.bulge === 0) return distance(edge.from, edge.to);
  const { radius, sweep } = arcOf(edge);
  return radius * Math.abs(sweep);
}

export function pointOn(edge: Edge, fraction: number): Point {
  if (edge.bulge === 0) return between(edge.from, edge.to, fraction);
  const { centre, radius, start, sweep } = arcOf(edge);
  return polar(centre, radius, start + sweep * fraction);
}

/** How far along the edge a point on it lies, from 0 to 1. */
export function fractionAt(edge: Edge, point: Point): number {
  if (edge.bulge === 0) return distance(edge.from, point) / distance(edge.from, edge.to);
  const { centre, sweep } = arcOf(edge);
  return 0.5 + turn(minus(pointOn(edge, 0.5), centre), minus(point, centre)) / sweep;
}

/** The unit direction of travel. */
export function tangentOn({ from, to, bulge }: Edge, fraction: number): Point {
  const chord = unit(minus(to, from));
  const angle = 4 * Math.atan(bulge) * (fraction - 0.5);
  return bulge === 0 ? chord : add(scale(chord, Math.cos(angle)), scale(leftOf(chord), Math.sin(angle)));
}

/** Whether the arc passes through the direction `angle`, seen from its centre. */
export function spans({ start, sweep }: Arc, angle: Radians): boolean {
  const ahead = (angle - start) * Math.sign(sweep);
  return ahead - 2 * Math.PI * Math.floor(ahead / (2 * Math.PI)) <= Math.abs(sweep);
}

export function nearestOn(edge: Edge, point: Point): Point {
  const { from, to } = edge;
  if (edge.bulge === 0) {
    const along = minus(to, from);
    return advance(from, along, Math.min(1, Math.max(0, dot(minus(point, from), along) / (dot(along, along) || 1))));
  }
  const arc = arcOf(edge);
  const angle = angleOf(minus(point, arc.centre));
  if (spans(arc, angle)) return polar(arc.centre, arc.radius, angle);
  return distance(point, from) <= distance(point, to) ? from : to;
}

/** Points from the start of the edge up to, but without, its end; no chord strays further than `tolerance`. */
export function flattenEdge(edge: Edge, tolerance: Millimetres): Point[] {
  if (edge.bulge === 0) return [edge.from];
  const { centre, radius, start, sweep } = arcOf(edge);
  const count = Math.ceil(Math.abs(sweep) / Math.min(Math.PI / 8, Math.sqrt((8 * tolerance) / radius)) - 1e-3);
  const points = [edge.from];
  for (let index = 1; index < count; index++) points.push(polar(centre, radius, start + (sweep * index) / count));
  return points;
}
