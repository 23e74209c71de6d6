import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { union } from '../../src/geometry/boolean.js';
import { type Contour, fill, reverse, type Shape } from '../../src/geometry/contour.js';
import { centredRectangle, disc, polygon, rectangle, stadium } from '../../src/geometry/figures.js';
import type { Point, Segment } from '../../src/geometry/point.js';
import type { Transform } from '../../src/geometry/transform.js';

export const between = (least: number, most: number, step: number): fc.Arbitrary<number> =>
  fc.noBias(fc.integer({ min: Math.round(least / step), max: Math.round(most / step) })).map((count) => count * step);

export const motions: fc.Arbitrary<Transform> = fc
  .tuple(
    fc.boolean(),
    fc.oneof(between(0, 360, 45), between(0, 360, 0.01)),
    between(-1, 1, 0.001),
    between(-1, 1, 0.001),
  )
  .map(([mirror, degrees, x, y]) => ({
    mirror,
    heading: [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)],
    shift: [x, y],
  }));

/** A coarse step makes shared edges, tangent arcs and touching corners common. */
function figuresOn(step: number): fc.Arbitrary<Contour> {
  const place = fc.tuple(between(-2, 2, step), between(-2, 2, step));
  const size = between(0.5, 3, step);
  return fc.oneof(
    fc.tuple(place, size, size).map(([at, width, height]) => centredRectangle(at, width, height)),
    fc.tuple(place, size).map(([centre, diameter]) => disc({ centre, radius: diameter / 2 })),
    fc.tuple(place, size, size).map(([[x, y], length, width]) => stadium([x, y], [x + length, y], width)),
    fc
      .tuple(place, size, size)
      .map(([[x, y], width, height]) => rectangle({ left: x, bottom: y, right: x + width, top: y + height }, 0.25)),
  );
}

/** Figures that may overlap, all within 9 of the origin after any of `motions`. */
export const heaps: fc.Arbitrary<Shape> = fc
  .constantFrom(0.5, 0.5, 0.001)
  .chain((step) => fc.array(figuresOn(step).map(fill), { minLength: 1, maxLength: 5 }));

export function referenceOutline(name: string): { shape: Shape; ports: Segment[] } {
  const { outline, islands, ports }: { outline: Point[]; islands: Point[][]; ports: Segment[] } = JSON.parse(
    readFileSync(new URL(`../reference/${name}.json`, import.meta.url), 'utf8'),
  );
  const holes = islands.map((island) => reverse(fill(polygon(island)).outer));
  return { shape: [{ outer: fill(polygon(outline)).outer, holes }], ports };
}

/** The square-cornered matrix, with every port carried `lead` further out. */
export function extendedMatrix(lead: number): Shape {
  const { shape, ports } = referenceOutline('matrix-square');
  const leads = ports.map(([[x, bottom], [, top]]) =>
    fill(rectangle({ left: x === 0 ? -lead : x, right: x === 0 ? 0 : x + lead, bottom, top })),
  );
  return union(shape, leads);
}
