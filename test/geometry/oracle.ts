import { expect } from 'vitest';
import { type Contour, contoursOf, type Shape } from '../../src/geometry/contour.js';
import type { Point, Segment } from '../../src/geometry/point.js';

// Slow, plain geometry that shares no arithmetic with src/, so that it can judge it.

/** The contour as chords. Each arc is halved, by its sagitta, until it strays less than `tolerance`. */
export function chordsOf(contour: Contour, tolerance = 2e-5): Segment[] {
  const split = (a: Point, b: Point, bulge: number): Segment[] => {
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    if ((Math.abs(bulge) * Math.hypot(dx, dy)) / 2 < tolerance) return [[a, b]];
    const middle: Point = [a[0] + dx / 2 + (dy * bulge) / 2, a[1] + dy / 2 - (dx * bulge) / 2];
    const half = Math.tan(Math.atan(bulge) / 2);
    return [...split(a, middle, half), ...split(middle, b, half)];
  };
  return contour.flatMap(({ at, bulge }, index) => split(at, contour[(index + 1) % contour.length].at, bulge));
}

export const outlineOf = (shape: Shape, tolerance?: number): Segment[] =>
  contoursOf(shape).flatMap((contour) => chordsOf(contour, tolerance));

const side = (a: Point, b: Point, p: Point): number => (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);

export function winding(chords: readonly Segment[], point: Point): number {
  let turns = 0;
  for (const [a, b] of chords) {
    if (a[1] <= point[1] && b[1] > point[1] && side(a, b, point) > 0) turns++;
    if (a[1] > point[1] && b[1] <= point[1] && side(a, b, point) < 0) turns--;
  }
  return turns;
}

export function gapTo(chords: readonly Segment[], [x, y]: Point): number {
  let least = Infinity;
  for (const [a, b] of chords) {
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const along = Math.max(0, Math.min(1, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy || 1)));
    least = Math.min(least, (a[0] + along * dx - x) ** 2 + (a[1] + along * dy - y) ** 2);
  }
  return Math.sqrt(least);
}

/** Negative inside. */
export const signedGap = (chords: readonly Segment[], point: Point): number =>
  gapTo(chords, point) * (winding(chords, point) > 0 ? -1 : 1);

/** Whether each segment has an end more than `depth` to either side of the other. */
export function crosses([a, b]: Segment, [c, d]: Segment, depth = 0): boolean {
  const straddles = (from: Point, to: Point, p: Point, q: Point): boolean => {
    const [u, v] = [side(from, to, p), side(from, to, q)];
    return u * v < 0 && Math.min(Math.abs(u), Math.abs(v)) > depth * Math.hypot(to[0] - from[0], to[1] - from[1]);
  };
  return straddles(a, b, c, d) && straddles(c, d, a, b);
}

const areaOf = (chords: readonly Segment[]): number =>
  chords.reduce((sum, [a, b]) => sum + side(chords[0][0], a, b), 0) / 2;

/** Contours are finite, wound as `Region` says, free of crossings and null edges, and no arc exceeds half a turn. */
export function expectWellFormed(shape: Shape): void {
  for (const { outer, holes } of shape) {
    expect(areaOf(chordsOf(outer))).toBeGreaterThan(0);
    for (const hole of holes) expect(areaOf(chordsOf(hole))).toBeLessThan(0);
  }
  for (const contour of contoursOf(shape)) {
    const faulty = contour.filter(({ at, bulge }, index) => {
      const [x, y] = contour[(index + 1) % contour.length].at;
      return !(Math.hypot(x - at[0], y - at[1]) > 1e-4 && Math.abs(bulge) <= 1);
    });
    expect(faulty).toEqual([]);
  }
  const left = ([a, b]: Segment): number => Math.min(a[0], b[0]);
  const chords = outlineOf(shape).sort((p, q) => left(p) - left(q));
  const crossings = chords.filter((chord, index) => {
    const right = Math.max(chord[0][0], chord[1][0]);
    for (let next = index + 1; next < chords.length && left(chords[next]) <= right; next++) {
      if (crosses(chord, chords[next], 2e-4)) return true;
    }
    return false;
  });
  expect(crossings).toEqual([]);
}

/** A lattice over a square about the origin, skewed so that it favours no edge. */
export const probes = (half: number, count = 300): Point[] =>
  Array.from({ length: count }, (_, index) => [
    half * (2 * (((index + 1) * 0.7548776662) % 1) - 1),
    half * (2 * (((index + 1) * 0.569840291) % 1) - 1),
  ]);
