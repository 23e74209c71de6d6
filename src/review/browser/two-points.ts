import { distance, type Point, type Segment } from '../../geometry/point.js';
import { remember } from './memory.js';

/** A line that the user draws with two clicks. */
export class TwoPoints {
  /** The first click, while the second is awaited. */
  start: Point | undefined;
  line: Segment | undefined;

  constructor(name: string) {
    this.line = remember(name, () => this.line);
  }

  click(at: Point): void {
    if (this.start === undefined) [this.start, this.line] = [at, undefined];
    else if (distance(this.start, at) > 1e-4) [this.start, this.line] = [undefined, [this.start, at]];
  }

  /** The finished line, or the one being drawn as far as the pointer. */
  shown(pointer: Point | undefined): Segment | undefined {
    return this.start ? [this.start, pointer ?? this.start] : this.line;
  }

  clear(): void {
    [this.start, this.line] = [undefined, undefined];
  }
}
