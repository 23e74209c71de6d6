import { Grid } from '../../geometry/grid.js';
import { distance, type Point } from '../../geometry/point.js';
import type { Millimetres } from '../../math/units.js';

/** The vias placed so far. A via is known by the identity of its point. */
export class Drilled {
  private readonly grid: Grid<{ readonly via: Point; isFilled: boolean }>;
  private readonly holes: { isFilled: boolean }[] = [];

  constructor(pitch: Millimetres) {
    this.grid = new Grid(3 * pitch);
  }

  get count(): number {
    return this.holes.length;
  }

  add(via: Point): void {
    const hole = { via, isFilled: false };
    this.grid.addAt(hole, via);
    this.holes.push(hole);
  }

  /** Takes back all but the first `count`. */
  rewind(count: number): void {
    for (const hole of this.holes.splice(count)) hole.isFilled = true;
  }

  within(point: Point, reach: Millimetres): Point[] {
    return this.grid
      .near(point, reach)
      .filter(({ via, isFilled }) => !isFilled && distance(via, point) < reach)
      .map(({ via }) => via);
  }
}

export function nearest(vias: readonly Point[], point: Point, reach: Millimetres): Point | undefined {
  let [found, least]: [Point | undefined, Millimetres] = [undefined, reach];
  for (const via of vias) {
    const gap = distance(via, point);
    if (gap < least) [found, least] = [via, gap];
  }
  return found;
}
