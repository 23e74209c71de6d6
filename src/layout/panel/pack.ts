import type { Point } from '../../geometry/point.js';
import type { Millimetres } from '../../math/units.js';

type Size = readonly [width: Millimetres, height: Millimetres];

/** Each box in turn, tallest first, at the lowest corner of the boxes before it where it fits within `limit`. */
function packWithin(sizes: readonly Size[], limit: Millimetres): { corners: Point[]; extent: Size } {
  const corners: Point[] = [];
  const placed: number[] = [];
  const beyond = (axis: 0 | 1): Millimetres[] => [
    0,
    ...placed.map((index) => corners[index][axis] + sizes[index][axis]),
  ];
  for (const index of [...sizes.keys()].sort((a, b) => sizes[b][1] - sizes[a][1] || sizes[b][0] - sizes[a][0])) {
    const overlaps = (corner: Point, other: number): boolean =>
      [0, 1].every(
        (axis) =>
          corner[axis] < corners[other][axis] + sizes[other][axis] &&
          corners[other][axis] < corner[axis] + sizes[index][axis],
      );
    [corners[index]] = beyond(1)
      .flatMap((y) => beyond(0).map((x): Point => [x, y]))
      .filter((corner) => corner[0] + sizes[index][0] <= limit && !placed.some((other) => overlaps(corner, other)))
      .sort((a, b) => a[1] - b[1] || a[0] - b[0]);
    placed.push(index);
  }
  return { corners, extent: [Math.max(...beyond(0)), Math.max(...beyond(1))] };
}

/** The lower left corners of boxes in a rectangle of small perimeter, and that rectangle's size. */
export function pack(sizes: readonly Size[]): { corners: Point[]; extent: Size } {
  const widest = Math.max(...sizes.map(([width]) => width));
  const trials = Array.from({ length: 21 }, (_, trial) => packWithin(sizes, widest * (1 + trial / 10)));
  return trials.sort((a, b) => a.extent[0] + a.extent[1] - b.extent[0] - b.extent[1])[0];
}
