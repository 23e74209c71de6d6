import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { boundsOf, boundsOfPoints } from '../../src/geometry/bounds.js';
import { area, edgesOf, fill, flatten, reverse, signedArea } from '../../src/geometry/contour.js';
import { bulgeOf, pointOn } from '../../src/geometry/edge.js';
import { disc, polygon, rectangle, stadium } from '../../src/geometry/figures.js';
import { type Path, pathLength, stationsAlong, strip } from '../../src/geometry/path.js';
import { distance } from '../../src/geometry/point.js';
import { movePoint, moveShape } from '../../src/geometry/transform.js';
import { expectWellFormed, gapTo, outlineOf } from './oracle.js';
import { heaps, motions } from './shapes.js';

const runs = { seed: 60, numRuns: 100 };

describe('figures', () => {
  it.each([
    ['disc', disc({ centre: [3, -1], radius: 2 }), 4 * Math.PI],
    ['stadium', stadium([1, 1], [4, 5], 2), 10 + Math.PI],
    ['stadium of no length', stadium([1, 1], [1, 1], 2), Math.PI],
    ['rounded rectangle', rectangle({ left: 0, bottom: 0, right: 4, top: 3 }, 1), 8 + Math.PI],
    ['fully rounded rectangle', rectangle({ left: 0, bottom: 0, right: 4, top: 2 }, 1), 4 + Math.PI],
    ['rectangle too small for its radius', rectangle({ left: 0, bottom: 0, right: 4, top: 2 }, 5), 4 + Math.PI],
    [
      'closed polygon',
      polygon([
        [0, 0],
        [4, 0],
        [4, 0],
        [0, 3],
        [0, 0],
      ]),
      6,
    ],
  ])('a %s has its closed-form area', (_, contour, expected) => {
    expect(signedArea(contour)).toBeCloseTo(expected, 9);
    expect(signedArea(reverse(contour))).toBeCloseTo(-expected, 9);
    expectWellFormed([fill(reverse(contour))]);
  });
});

describe('contours', () => {
  it('move with their points, and keep their area and winding', () => {
    fc.assert(
      fc.property(heaps, motions, ([figure], motion) => {
        const moved = moveShape(motion, [figure]);
        expect(area(moved)).toBeCloseTo(area([figure]), 9);
        const middles = edgesOf(figure.outer).map((edge) => movePoint(motion, pointOn(edge, 0.3)));
        expect(Math.max(...middles.map((point) => gapTo(outlineOf(moved), point)))).toBeLessThan(1e-4);
      }),
      runs,
    );
  });

  it('are bounded by the bellies of their arcs', () => {
    fc.assert(
      fc.property(heaps, motions, (heap, motion) => {
        const shape = moveShape(motion, heap);
        const [exact, sampled] = [boundsOf(shape), boundsOfPoints(outlineOf(shape).map(([point]) => point))];
        for (const side of ['left', 'bottom', 'right', 'top'] as const)
          expect(exact[side]).toBeCloseTo(sampled[side], 4);
      }),
      runs,
    );
  });

  it('flatten to within the tolerance', () => {
    fc.assert(
      fc.property(heaps, fc.constantFrom(0.001, 0.01, 0.1), ([figure], tolerance) => {
        const chords = outlineOf([fill(polygon(flatten(figure.outer, tolerance)))]);
        expect(Math.max(...outlineOf([figure]).map(([point]) => gapTo(chords, point)))).toBeLessThanOrEqual(tolerance);
      }),
      runs,
    );
  });
});

describe('paths', () => {
  const bend: Path = [
    { from: [0, 0], to: [3, 0], bulge: 0 },
    { from: [3, 0], to: [5, 2], bulge: bulgeOf(Math.PI / 2) },
    { from: [5, 2], to: [7, 4], bulge: bulgeOf(-Math.PI / 2) },
  ];

  it('have even stations from end to end', () => {
    const stations = stationsAlong(bend, 0.1);
    const step = (3 + 2 * Math.PI) / 93;
    expect(stations).toHaveLength(94);
    expect(distance(stations[93].at, [7, 4]) + distance(stations[93].tangent, [1, 0])).toBeLessThan(1e-9);
    for (let at = 1; at < 94; at++) expect(distance(stations[at - 1].at, stations[at].at)).toBeCloseTo(step, 4);
  });

  it('widen into a strip whose area is length times width', () => {
    expect(signedArea(strip(bend, 0.3))).toBeCloseTo(0.3 * pathLength(bend), 9);
    expectWellFormed([fill(strip(bend, 0.3))]);
  });
});
