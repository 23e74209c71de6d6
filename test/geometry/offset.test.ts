import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { intersect, subtract, union } from '../../src/geometry/boolean.js';
import { boundsOf } from '../../src/geometry/bounds.js';
import { area, contoursOf, edgesOf, fill } from '../../src/geometry/contour.js';
import { arcOf, tangentOn } from '../../src/geometry/edge.js';
import { centredRectangle, disc, rectangle } from '../../src/geometry/figures.js';
import { offset, reachable } from '../../src/geometry/offset.js';
import { stationsAlong } from '../../src/geometry/path.js';
import { turn } from '../../src/geometry/point.js';
import { moveShape } from '../../src/geometry/transform.js';
import { expectWellFormed, gapTo, outlineOf, probes, signedGap } from './oracle.js';
import { between, extendedMatrix, heaps, motions, referenceOutline } from './shapes.js';

const runs = { seed: 60, numRuns: 150 };

describe('offset', () => {
  it('holds exactly the points within that distance', () => {
    const amounts = fc.oneof(between(-1, 1, 0.25), between(-1, 1, 0.005)).filter((amount) => amount !== 0);
    fc.assert(
      fc.property(heaps, heaps, motions, amounts, (first, second, motion, amount) => {
        const shape = moveShape(motion, subtract(first, second.slice(1)));
        const result = offset(shape, amount);
        expectWellFormed(result);
        const [before, after] = [outlineOf(shape), outlineOf(result)];
        const wrong = probes(6, 150).filter((point) => {
          const beyond = signedGap(before, point) - amount;
          return Math.abs(beyond) > 1e-3 && beyond * signedGap(after, point) < 0;
        });
        expect(wrong).toEqual([]);
        const boundary = contoursOf(result).flatMap((contour) => stationsAlong(edgesOf(contour), 0.5));
        expect(boundary.filter(({ at }) => Math.abs(signedGap(before, at) - amount) > 1e-3)).toEqual([]);
      }),
      runs,
    );
  });

  it("grows a rectangle by Steiner's formula, and shrinks it back", () => {
    const size = between(0.1, 20, 0.001);
    fc.assert(
      fc.property(size, size, between(0.01, 3, 0.001), motions, (width, height, amount, motion) => {
        const grown = offset(moveShape(motion, [fill(centredRectangle([0, 0], width, height))]), amount);
        expect(grown[0].outer).toHaveLength(8);
        expect(area(grown)).toBeCloseTo(width * height + 2 * (width + height) * amount + Math.PI * amount ** 2, 3);
        const back = offset(grown, -amount);
        expect(back[0].outer).toHaveLength(4);
        expect(area(back)).toBeCloseTo(width * height, 3);
      }),
      runs,
    );
  });

  it('shrinks a disc to a disc, and then to nothing', () => {
    const round = [fill(disc({ centre: [1, 2], radius: 1 }))];
    expect(area(offset(round, -0.4))).toBeCloseTo(Math.PI * 0.36, 5);
    expect([offset(round, -1), offset(round, -1.5), offset(round, -5)]).toEqual([[], [], []]);
  });
});

describe('reachable', () => {
  it('rounds the corners of a pocket to the cutter', () => {
    const size = between(1.3, 20, 0.001);
    fc.assert(
      fc.property(size, size, between(0.2, 1.2, 0.01), motions, (width, height, cutter, motion) => {
        const milled = reachable(moveShape(motion, [fill(centredRectangle([0, 0], width, height))]), cutter);
        expect(milled[0].outer).toHaveLength(8);
        expect(area(milled)).toBeCloseTo(width * height - (1 - Math.PI / 4) * cutter ** 2, 3);
      }),
      runs,
    );
  });

  it('never leaves the shape, and a second pass removes nothing', () => {
    fc.assert(
      fc.property(heaps, motions, fc.constantFrom(0.33, 0.8, 1.1), (heap, motion, cutter) => {
        const shape = moveShape(motion, union(heap));
        const milled = reachable(shape, cutter);
        expectWellFormed(milled);
        const drawn = outlineOf(shape);
        const boundary = contoursOf(milled).flatMap((contour) => stationsAlong(edgesOf(contour), 0.3));
        expect(boundary.filter(({ at }) => signedGap(drawn, at) > 1e-3)).toEqual([]);
        expect(area(reachable(milled, cutter))).toBeCloseTo(area(milled), 2);
      }),
      runs,
    );
  });

  describe('on the reference matrix', () => {
    const window = [fill(rectangle({ left: 0, right: 57, bottom: -20, top: 20 }))];
    const milled = intersect(reachable(extendedMatrix(3), 0.8), window);
    const edges = contoursOf(milled).flatMap(edgesOf);

    it('matches the milled outline to 0.01', () => {
      const [ours, theirs] = [outlineOf(milled), outlineOf(referenceOutline('matrix-milled').shape)];
      expect(Math.max(...ours.map(([point]) => gapTo(theirs, point)))).toBeLessThan(0.01);
      expect(Math.max(...theirs.map(([point]) => gapTo(ours, point)))).toBeLessThan(0.01);
      expect(milled.map(({ holes }) => holes.length)).toEqual([3]);
      expect(boundsOf(milled)).toEqual({ left: 0, right: 57, bottom: -11.025, top: 11.025 });
      expectWellFormed(milled);
    });

    it("has one arc of the cutter's radius for each corner of the air", () => {
      const drawn = contoursOf(referenceOutline('matrix-square').shape).flatMap(edgesOf);
      const arcs = edges.filter(({ bulge }) => bulge !== 0);
      const portCorners = 16;
      const outward = contoursOf(referenceOutline('matrix-square').shape).flatMap((contour) =>
        edgesOf(contour).filter(
          (edge, at, all) => turn(tangentOn(edge, 1), tangentOn(all[(at + 1) % all.length], 0)) > 0,
        ),
      );
      expect(arcs).toHaveLength(outward.length - portCorners);
      for (const arc of arcs) expect(arcOf(arc).radius).toBeCloseTo(0.4, 4);
      expect(edges.length).toBeLessThanOrEqual(drawn.length + arcs.length);
    });

    it('keeps every corner of the material sharp, and every wall square', () => {
      const inward = contoursOf(referenceOutline('matrix-square').shape).flatMap((contour) =>
        edgesOf(contour).filter(
          (edge, at, all) => turn(tangentOn(edge, 1), tangentOn(all[(at + 1) % all.length], 0)) < 0,
        ),
      );
      const corners = edges.map(({ from }) => [from, from] as const);
      expect(Math.max(...inward.map(({ to }) => gapTo(corners, to)))).toBeLessThan(1e-5);
      const skew = edges.filter(({ from, to, bulge }) => bulge === 0 && from[0] !== to[0] && from[1] !== to[1]);
      expect(skew).toEqual([]);
    });
  });
});
