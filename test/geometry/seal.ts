import { boundsOfPoints, grow } from '../../src/geometry/bounds.js';
import type { Point, Segment } from '../../src/geometry/point.js';

/** Every pair of points no further apart than `reach`. */
export function pairsWithin(points: readonly Point[], reach: number): Segment[] {
  const sorted = points.toSorted((a, b) => a[0] - b[0]);
  const pairs: Segment[] = [];
  for (const [index, a] of sorted.entries()) {
    for (let next = index + 1; next < sorted.length && sorted[next][0] - a[0] <= reach; next++) {
      if (Math.hypot(sorted[next][0] - a[0], sorted[next][1] - a[1]) <= reach) pairs.push([a, sorted[next]]);
    }
  }
  return pairs;
}

/** Floods a raster from `source`, dammed by discs of `diameter` on the centres, and tells which points get wet. */
export function flood(centres: readonly Point[], diameter: number, source: Point): (point: Point) => boolean {
  const cell = diameter / 12;
  // Discs that just touch must still make an unbroken dam on the raster.
  const radius = diameter / 2 + cell / 2;
  const { left, bottom, right, top } = grow(boundsOfPoints([...centres, source]), 2 * diameter);
  const [columns, rows] = [Math.ceil((right - left) / cell), Math.ceil((top - bottom) / cell)];
  const clamp = (value: number, count: number): number => Math.max(0, Math.min(count - 1, Math.round(value / cell)));
  const cellAt = ([x, y]: Point): number => clamp(y - bottom, rows) * columns + clamp(x - left, columns);
  const [DAM, WET] = [1, 2];
  const state = new Uint8Array(columns * rows);
  for (const [x, y] of centres) {
    for (let row = clamp(y - radius - bottom, rows); row <= clamp(y + radius - bottom, rows); row++) {
      for (let column = clamp(x - radius - left, columns); column <= clamp(x + radius - left, columns); column++) {
        if (Math.hypot(left + column * cell - x, bottom + row * cell - y) <= radius)
          state[row * columns + column] = DAM;
      }
    }
  }
  const front = [cellAt(source)];
  for (let at = front.pop(); at !== undefined; at = front.pop()) {
    if (state[at] !== 0) continue;
    state[at] = WET;
    front.push(at + 1, at - 1, at + columns, at - columns);
  }
  return (point) => state[cellAt(point)] === WET;
}
