import type { WallStep } from '../design/schema.js';
import type { Point } from '../geometry/point.js';
import type { Millimetres } from '../math/units.js';

/**
 * One wall from x = 0 to `length`, symmetric about the middle. It starts at the level of `portWidth` and takes each
 * step in turn; `levelOf` gives the wall's y for a width.
 */
export function steppedWall(
  length: Millimetres,
  portWidth: Millimetres,
  steps: readonly WallStep[],
  levelOf: (width: Millimetres) => Millimetres,
): Point[] {
  const half: Point[] = [[0, levelOf(portWidth)]];
  steps.forEach((step, index) => {
    // A step as long as the next has no extent of its own, and would leave a spike.
    if (step.length === steps[index + 1]?.length) return;
    const x = (length - step.length) / 2;
    half.push([x, half[half.length - 1][1]], [x, levelOf(step.width)]);
  });
  return [...half, ...half.map(([x, y]): Point => [length - x, y]).reverse()];
}
