import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { enclosed, intersect, subtract, union } from '../../src/geometry/boolean.js';
import { area, contoursOf, edgesOf, fill, type Shape } from '../../src/geometry/contour.js';
import { arcOf } from '../../src/geometry/edge.js';
import { centredRectangle, disc, polygon, rectangle } from '../../src/geometry/figures.js';
import type { Point } from '../../src/geometry/point.js';
import { moveShape } from '../../src/geometry/transform.js';
import { expectWellFormed, gapTo, outlineOf, probes, winding } from './oracle.js';
import { between, heaps, motions } from './shapes.js';

const runs = { seed: 60, numRuns: 150 };
const box = (left: number, bottom: number, right: number, top: number): Shape => [
  fill(rectangle({ left, bottom, right, top })),
];
const round = (centre: Point, radius: number): Shape => [fill(disc({ centre, radius }))];
const vertexCounts = (shape: Shape): number[] => contoursOf(shape).map(({ length }) => length);

describe('booleans', () => {
  it.each([
    ['union', union, (a: boolean, b: boolean) => a || b],
    ['subtract', subtract, (a: boolean, b: boolean) => a && !b],
    ['intersect', intersect, (a: boolean, b: boolean) => a && b],
  ])('%s agrees with logic, point by point', (_, operate, logic) => {
    fc.assert(
      fc.property(heaps, heaps, motions, (first, second, motion) => {
        const [a, b] = [moveShape(motion, first), moveShape(motion, second)];
        const result = operate(a, b);
        expectWellFormed(result);
        const [inA, inB, inResult] = [outlineOf(a), outlineOf(b), outlineOf(result)];
        const wrong = probes(6).filter(
          (point) =>
            winding(inResult, point) !== Number(logic(winding(inA, point) > 0, winding(inB, point) > 0)) &&
            gapTo([...inA, ...inB], point) > 1e-3,
        );
        expect(wrong).toEqual([]);
      }),
      runs,
    );
  });

  it('conserves area', () => {
    fc.assert(
      fc.property(heaps, heaps, motions, (first, second, motion) => {
        const [a, b] = [moveShape(motion, first), moveShape(motion, second)];
        expect(area(subtract(a, b)) + area(intersect(a, b))).toBeCloseTo(area(union(a)), 3);
        expect(area(subtract(a, b)) + area(union(b))).toBeCloseTo(area(union(a, b)), 3);
      }),
      runs,
    );
  });

  it('joins guides end to end, at any angle, without a seam', () => {
    const lengths = fc.array(between(0.1, 9, 0.001), { minLength: 2, maxLength: 6 });
    fc.assert(
      fc.property(lengths, motions, (pieces, motion) => {
        const ends = pieces.map((_, index) => pieces.slice(0, index + 1).reduce((sum, length) => sum + length));
        const joined = union(...ends.map((end, at) => moveShape(motion, box(end - pieces[at], 0, end, 2.8))));
        expect(vertexCounts(joined)).toEqual([4]);
        expect(area(joined)).toBeCloseTo(2.8 * ends[ends.length - 1], 3);
      }),
      runs,
    );
  });

  it('joins a stub to the side of a guide, at any angle, without a seam', () => {
    fc.assert(
      fc.property(between(0.1, 5, 0.001), between(0.1, 4, 0.001), motions, (start, width, motion) => {
        const [guide, stub] = [box(0, 0, 10, 2.8), box(start, 2.8, start + width, 5)].map((s) => moveShape(motion, s));
        expect(vertexCounts(union(guide, stub))).toEqual([8]);
        expect(vertexCounts(subtract(union(guide, stub), stub))).toEqual([4]);
        expect(intersect(guide, stub)).toEqual([]);
      }),
      runs,
    );
  });

  it('leaves nothing of a shape taken from itself, and changes nothing on a second union', () => {
    fc.assert(
      fc.property(heaps, motions, (heap, motion) => {
        const moved = moveShape(motion, heap);
        const shape = union(moved);
        expect(subtract(moved, shape)).toEqual([]);
        expect(subtract(shape, moved)).toEqual([]);
        expect(area(union(shape))).toBeCloseTo(area(shape), 3);
      }),
      runs,
    );
  });

  it('gives the lens of two discs as two true arcs', () => {
    fc.assert(
      fc.property(between(0.2, 8, 0.001), between(0.05, 0.95, 0.001), motions, (radius, share, motion) => {
        const [a, b] = [0, 2 * radius * share].map((x) => moveShape(motion, round([x, 0], radius)));
        const lens = intersect(a, b);
        expect(vertexCounts(lens)).toEqual([2]);
        for (const edge of edgesOf(lens[0].outer)) expect(arcOf(edge).radius).toBeCloseTo(radius, 4);
        expect(area(lens)).toBeCloseTo(2 * radius ** 2 * (Math.acos(share) - share * Math.sqrt(1 - share ** 2)), 3);
      }),
      runs,
    );
  });

  it('lists an island after the region whose hole it lies in', () => {
    const shape = union(round([0, 0], 1), subtract(box(-3, -3, 3, 3), round([0, 0], 2)));
    expect(vertexCounts(shape)).toEqual([4, 2, 2]);
    expect(shape.map(({ holes }) => holes.length)).toEqual([1, 0]);
    expect(area(shape)).toBeCloseTo(36 - 3 * Math.PI, 4);
  });

  it('keeps squares that meet at one corner as two simple contours', () => {
    expect(vertexCounts(union(box(0, 0, 1, 1), box(1, 1, 2, 2)))).toEqual([4, 4]);
    expect(vertexCounts(union(box(0, 1, 1, 2), box(1, 0, 2, 1)))).toEqual([4, 4]);
  });

  it('keeps a step of two micrometres', () => {
    expect(vertexCounts(union(box(0, 0, 20, 2.8), box(20, 0, 40, 2.802)))).toEqual([6]);
  });

  it('keeps only the anticlockwise lobe of a contour that crosses itself', () => {
    const bowTie = polygon([
      [0, 0],
      [2, 2],
      [2, 0],
      [0, 2],
    ]);
    expect(area(enclosed([bowTie]))).toBeCloseTo(1, 9);
  });

  it('takes empty shapes', () => {
    const square = [fill(centredRectangle([0, 0], 2, 2))];
    expect([union(), subtract([], square), intersect(square, [])]).toEqual([[], [], []]);
    expect(area(subtract(square, []))).toBe(4);
  });
});
