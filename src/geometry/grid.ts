import type { Millimetres } from '../math/units.js';
import { type Bounds, boundsOfPoints } from './bounds.js';
import type { Point } from './point.js';

/** Finds the items near a place in constant time, so that layout and rules grow linearly with the board. */
export class Grid<Item> {
  private readonly cells = new Map<number, Item[]>();

  constructor(private readonly cellSize: Millimetres) {}

  private keys({ left, bottom, right, top }: Bounds): number[] {
    const cell = (value: Millimetres): number => Math.floor(value / this.cellSize);
    const keys: number[] = [];
    for (let column = cell(left); column <= cell(right); column++) {
      for (let row = cell(bottom); row <= cell(top); row++) keys.push(column * 2 ** 16 + row);
    }
    return keys;
  }

  add(item: Item, bounds: Bounds): void {
    for (const key of this.keys(bounds)) {
      const items = this.cells.get(key);
      if (items) items.push(item);
      else this.cells.set(key, [item]);
    }
  }

  addAt(item: Item, point: Point): void {
    this.add(item, boundsOfPoints([point]));
  }

  /** Every item in the bounds, and perhaps a few more. One that spans several cells may repeat. */
  within(bounds: Bounds): Item[] {
    const found: Item[] = [];
    for (const key of this.keys(bounds)) {
      const items = this.cells.get(key);
      if (items) for (const item of items) found.push(item);
    }
    return found;
  }

  /** Every item within `reach` of the point, and perhaps a few more. One that spans several cells may repeat. */
  near([x, y]: Point, reach: Millimetres): Item[] {
    return this.within({ left: x - reach, bottom: y - reach, right: x + reach, top: y + reach });
  }
}
