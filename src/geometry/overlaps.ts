import type { Millimetres } from '../math/units.js';
import { type Bounds, boundsOfPoints, overlap } from './bounds.js';
import { Grid } from './grid.js';
import type { Point } from './point.js';

const SMALLEST_CELL: Millimetres = 1e-6;

/** A grid with a few of these boxes in each cell. */
function gridOf(boxes: readonly Bounds[]): Grid<number> {
  const all = boundsOfPoints(
    boxes.flatMap((box): Point[] => [
      [box.left, box.bottom],
      [box.right, box.top],
    ]),
  );
  const [width, height] = [all.right - all.left, all.top - all.bottom];
  const grid = new Grid<number>(
    Math.max(Math.sqrt((width * height) / boxes.length), width / 2000, height / 2000, SMALLEST_CELL),
  );
  for (const [index, box] of boxes.entries()) grid.add(index, box);
  return grid;
}

/** Visits each pair of boxes that overlap, once. */
export function forEachOverlap(boxes: readonly Bounds[], visit: (first: number, second: number) => void): void {
  const grid = gridOf(boxes);
  const seenBy = new Int32Array(boxes.length).fill(-1);
  for (let first = 0; first < boxes.length; first++) {
    const a = boxes[first];
    for (const second of grid.within(a)) {
      if (second <= first || seenBy[second] === first) continue;
      seenBy[second] = first;
      if (overlap(a, boxes[second])) visit(first, second);
    }
  }
}
