import fc from 'fast-check';
import { subtract } from '../../src/geometry/boolean.js';
import { fill, type Shape } from '../../src/geometry/contour.js';
import { rectangle } from '../../src/geometry/figures.js';
import { reachable } from '../../src/geometry/offset.js';
import type { Segment } from '../../src/geometry/point.js';
import { between } from './shapes.js';

export const box = (left: number, bottom: number, right: number, top: number): Shape => [
  fill(rectangle({ left, bottom, right, top })),
];

export interface Lanes {
  readonly air: Shape;
  /** Lines from one lane to the other, each through the middle of a piece of web. */
  readonly crossings: readonly Segment[];
}

/**
 * Two lanes along x, from 0, that lie on either side of a web which changes width in steps. Openings in the web make
 * hybrids, with fingers and islands between them. No web is thinner than `thinnest`, and no step is shorter.
 */
export function steppedLanes(thinnest: number, cutters: readonly number[]): fc.Arbitrary<Lanes> {
  const rise = fc.oneof(fc.constant(0), between(0, 0.25, 0.005), between(0, 0.75, 0.005));
  const piece = fc.record({
    length: between(Math.max(0.8, thinnest), 4, 0.01),
    above: rise,
    below: fc.option(rise, { freq: 2 }),
    outer: rise,
    opening: fc.oneof({ weight: 3, arbitrary: fc.constant(0) }, between(1, 5, 0.01)),
  });
  return fc
    .tuple(fc.array(piece, { minLength: 2, maxLength: 8 }), fc.constantFrom(...cutters))
    .map(([pieces, cutter]) => {
      const material: Shape[] = [];
      const crossings: Segment[] = [];
      let x = 0;
      for (const [index, { length, above, below, outer, opening }] of pieces.entries()) {
        // The first piece is long and plain, so that the lanes start alike whatever follows.
        const [end, top, bottom] = index === 0 ? [length + 1, 0, 0] : [x + length, above, below ?? above];
        material.push(box(x, -thinnest / 2 - bottom, end, thinnest / 2 + top));
        if (index > 0) material.push(box(x, 3.5 - outer, end, 4));
        if (length > 2)
          crossings.push([
            [(x + end) / 2, -2],
            [(x + end) / 2, 2],
          ]);
        x = end + opening;
      }
      const drawn = subtract(box(0, -3.5, x, 3.5), ...material);
      return { air: cutter > 0 ? reachable(drawn, cutter) : drawn, crossings };
    });
}
