import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { intersect } from '../../src/geometry/boolean.js';
import { boundsOf } from '../../src/geometry/bounds.js';
import { area, contoursOf, edgesOf, fill } from '../../src/geometry/contour.js';
import { arcOf } from '../../src/geometry/edge.js';
import { polygon, rectangle } from '../../src/geometry/figures.js';
import { locate } from '../../src/geometry/locate.js';
import { stationsAlong } from '../../src/geometry/path.js';
import { templateBoard } from '../support/boards.js';

const milled = JSON.parse(readFileSync(new URL('../reference/matrix-milled.json', import.meta.url), 'utf8'));
const board = templateBoard('reference-60ghz');
const matrix = intersect(board.cavity.air, [fill(rectangle({ left: 0, right: 57, bottom: -50, top: 50 }))]);

/** The furthest that a point of one boundary lies from the other. */
function stray(shape, other) {
  const target = locate(other);
  const points = contoursOf(shape).flatMap((contour) => stationsAlong(edgesOf(contour), 0.01));
  return points.reduce((worst, { at }) => Math.max(worst, target.distanceToEdge(at, 1)), 0);
}

describe('the reference board', () => {
  it('has the milled reference outline between its reference planes, to 0.01 mm', () => {
    const reference = [{ outer: polygon(milled.outline), holes: milled.islands.map(polygon) }];
    expect(stray(matrix, reference)).toBeLessThan(0.01);
    expect(stray(reference, matrix)).toBeLessThan(0.01);
    expect(boundsOf(matrix)).toEqual({ left: 0, right: 57, bottom: -11.025, top: 11.025 });
    expect(matrix.map(({ holes }) => holes.length)).toEqual([3]);
    expect(board.referencePlanes).toEqual(milled.ports);
  });

  it("rounds the cavity with true arcs of the cutter's radius, and routs it larger by the plating", () => {
    const radii = (shape) =>
      contoursOf(shape)
        .flatMap(edgesOf)
        .filter(({ bulge }) => bulge > 0)
        .map((edge) => arcOf(edge).radius);
    expect(radii(board.cavity.air).length).toBeGreaterThan(60);
    for (const radius of radii(board.cavity.air)) expect(radius).toBeCloseTo(0.4, 3);
    const air = locate(board.cavity.air);
    for (const { at } of contoursOf(board.cavity.rout).flatMap((loop) => stationsAlong(edgesOf(loop), 0.1))) {
      expect(air.distanceToEdge(at, 1)).toBeCloseTo(0.025, 3);
    }
  });

  it('has the published stack-up and the wall shift of each technology', () => {
    const thicknesses = [0.048, 0.127, 0.035, 0.0762, 0.042, 0.508, 0.042, 0.0762, 0.035, 0.127, 0.048];
    expect(board.stack.map(({ thickness }) => thickness)).toEqual(thicknesses);
    expect(board.cavity.height).toBe(0.7444);
    expect(board.cavity.wallShift).toBeCloseTo(0.01, 3);
    expect(templateBoard('via-wall-60ghz').cavity.wallShift).toBeCloseTo(0.036, 3);
  });

  it('draws the antenna of Table 5.3 exactly', () => {
    const sizes = ['slotLength=2.3', 'offset=[0.2, 0.15, 0.15, 0.15]', 'spacing=5', 'shortDistance=2.5'];
    const published = templateBoard('reference-60ghz', 'part=antenna', ...sizes.map((size) => `array.${size}`));
    const short = boundsOf(published.cavity.air).right;
    const slots = published.slots
      .filter(({ role }) => role === 'radiating')
      .map(({ contour }) => boundsOf([fill(contour)]))
      .map(({ left, right, bottom, top }) => [
        short - (left + right) / 2,
        (top + bottom) / 2,
        right - left,
        top - bottom,
      ]);
    const expected = [0.2, -0.15, 0.15, -0.15].map((offset, index) => [2.5 + 5 * index, offset, 2.3, 0.2]);
    expect(slots).toEqual(expected.map((row) => row.map((value) => expect.closeTo(value, 9))));
  });

  it('mills a stepped floor as two pockets', () => {
    const { cavity } = templateBoard('reference-60ghz', 'feed.step={height: 0.3, length: 1.5}');
    expect(cavity.pockets.map(({ depth }) => depth)).toEqual([0.3682, 0.6682]);
    // Each step loses two corners to the cutter at the short, and gains two where the deep pocket ends.
    expect(area(cavity.floorSteps[0].shape)).toBeCloseTo(4 * 1.5 * 2.8, 3);
    expect(area(intersect(cavity.pockets[1].shape, cavity.floorSteps[0].shape))).toBeLessThan(4 * 3.5 * 0.025);
  });
});
