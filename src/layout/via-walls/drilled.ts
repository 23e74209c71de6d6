import { Grid } from '../../geometry/grid.js';
import { distance, type Point } from '../../geometry/point.js';
import { type Millimetres, roundTo } from '../../math/units.js';

/** Candidates are rounded before they are measured, so that the limits hold for the holes as drilled. */
export const onDrillGrid = ([x, y]: Point): Point => [roundTo(x, 4), roundTo(y, 4)];

/** The vias placed so far. A via is known by the identity of its point. */
export class Drilled {
  private readonly grid: Grid<Point>;
  private readonly present = new Set<Point>();

  constructor(pitch: Millimetres) {
    this.grid = new Grid(3 * pitch);
  }

  add(via: Point): void {
    this.grid.addAt(via, via);
    this.present.add(via);
  }

  remove(via: Point): void {
    this.present.delete(via);
  }

  within(point: Point, reach: Millimetres): Point[] {
    return this.grid.near(point, reach).filter((via) => distance(via, point) < reach && this.present.has(via));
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
