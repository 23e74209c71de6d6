import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { subtract } from '../../src/geometry/boolean.js';
import { contoursOf, edgesOf, fill } from '../../src/geometry/contour.js';
import { centredRectangle, disc } from '../../src/geometry/figures.js';
import { Grid } from '../../src/geometry/grid.js';
import { locate } from '../../src/geometry/locate.js';
import { distance, between as midway, type Point } from '../../src/geometry/point.js';
import { moveShape, translation } from '../../src/geometry/transform.js';
import { outlineOf, probes, signedGap } from './oracle.js';
import { between, heaps, motions } from './shapes.js';

const runs = { seed: 60, numRuns: 100 };

describe('locate', () => {
  it('agrees with brute force, also on the chords of arcs and in line with corners', () => {
    fc.assert(
      fc.property(heaps, heaps, fc.oneof(motions, fc.constant(translation([0, 0]))), (first, second, motion) => {
        const shape = moveShape(motion, subtract(first, second.slice(1)));
        const awkward = contoursOf(shape)
          .flatMap(edgesOf)
          .flatMap(({ from, to }): Point[] => [midway(from, to), [from[0], from[1] - 0.3], [from[0] + 0.3, from[1]]]);
        const [locator, outline] = [locate(shape), outlineOf(shape)];
        for (const point of [...probes(6, 40), ...awkward]) {
          const gap = signedGap(outline, point);
          expect(locator.distanceToEdge(point, 1.5)).toBeCloseTo(Math.min(1.5, Math.abs(gap)), 4);
          if (Math.abs(gap) > 1e-4) expect(locator.contains(point)).toBe(gap < 0);
        }
      }),
      runs,
    );
  });

  it('counts a disc that just touches an edge as clear, or as held', () => {
    const frame = locate(subtract([fill(centredRectangle([0, 0], 8, 8))], [fill(disc({ centre: [0, 0], radius: 2 }))]));
    expect([frame.isClear([0, 0], 2), frame.isClear([0, 0], 2.01), frame.isClear([3, 0], 0.5)]).toEqual([
      true,
      false,
      false,
    ]);
    expect([frame.holds([3, 0], 1), frame.holds([3, 0], 1.01), frame.holds([0, 0], 0.5)]).toEqual([true, false, false]);
    expect(frame.distanceToEdge([104, 0], Infinity)).toBe(100);
  });

  it('finds nothing in an empty shape', () => {
    expect([locate([]).contains([0, 0]), locate([]).distanceToEdge([0, 0], 3)]).toEqual([false, 3]);
  });
});

describe('Grid', () => {
  it('misses nothing within reach', () => {
    fc.assert(
      fc.property(between(0.1, 3, 0.1), between(0, 4, 0.01), motions, (cell, reach, { shift }) => {
        const grid = new Grid<Point>(cell);
        for (const point of probes(5)) grid.addAt(point, point);
        const within = (points: Point[]): Point[] => points.filter((point) => distance(point, shift) <= reach).sort();
        expect(within(grid.near(shift, reach))).toEqual(within(probes(5)));
      }),
      runs,
    );
  });
});
