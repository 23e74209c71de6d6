import { expect, it } from 'vitest';
import { intersect, subtract, union } from '../../src/geometry/boolean.js';
import { area } from '../../src/geometry/contour.js';
import { locate } from '../../src/geometry/locate.js';
import { advance } from '../../src/geometry/point.js';
import { couponsOf, trlLineLengths } from '../../src/layout/panel/coupons.js';
import { panelOf } from '../../src/layout/panel/panel.js';
import { featuresOf } from '../../src/parts/part.js';
import { phaseConstant } from '../../src/physics/guide.js';
import { templateBoard } from '../support/boards.js';

const board = templateBoard('reference-60ghz');
const coupons = couponsOf(board).map((coupon) => coupon.board);
const panel = panelOf([board, ...coupons]);

it('has a coupon for each part, a TRL kit, a microstrip pair and a cross-section, all with the same feeds', () => {
  expect(coupons.map(({ dimensions }) => dimensions.name.split(' ')[0]).join(' ')).toBe(
    'MATRIX COUPLER CROSSOVER OUTER45 OUTER0 ANTENNA THRU REFLECT LINE LINE STRIP STRIP SECTION',
  );
  for (const kind of ['feed', 'end-launch']) {
    expect(
      new Set(panel.parts.filter((part) => part.kind === kind).map(({ sizes }) => JSON.stringify(sizes))).size,
    ).toBe(1);
  }
  const fed = [board, ...coupons].filter(({ parts }) => parts.some(({ kind }) => kind === 'feed'));
  expect(new Set(fed.flatMap(({ parts }) => parts.flatMap(({ sizes }) => sizes.lineLength ?? []))).size).toBe(1);
  expect(new Set(panel.parts.map(({ name }) => name)).size).toBe(panel.parts.length);
});

it('is one piece that holds every board whole and apart, with each connector edge routed free', () => {
  expect(panel.outline).toHaveLength(1);
  expect(area(union(panel.cavity.air))).toBeCloseTo(
    [board, ...coupons].reduce((sum, { cavity }) => sum + area(cavity.air), 0),
    2,
  );
  expect(area(union(panel.copper[5].ground))).toBeCloseTo(area(panel.copper[5].ground), 2);
  expect(area(subtract(panel.copper[5].ground, panel.outline))).toBe(0);
  expect(area(intersect(panel.paste, panel.cavity.air))).toBe(0);
  const laminate = locate(panel.outline);
  for (const { at, facing } of featuresOf(panel.parts, 'board-edge')) {
    expect([laminate.isClear(advance(at, facing, 1), 0.99), laminate.holds(advance(at, facing, -1), 0.99)]).toEqual([
      true,
      true,
    ]);
  }
  expect(panel.holes.filter(({ at, diameter }) => !laminate.holds(at, diameter / 2))).toEqual([]);
});

it.each([[[59.3, 60.7]], [[57, 64]], [[53.8, 90]]])('sizes TRL lines that cover %j GHz', (band) => {
  const lengths = trlLineLengths({ ...board.dimensions, band });
  for (let frequency = band[0]; frequency <= band[1]; frequency += 0.1) {
    const angles = lengths.map((length) => (phaseConstant(2.8206, frequency) * length * 180) / Math.PI);
    expect(angles.some((angle) => angle > 20 && angle < 160)).toBe(true);
  }
});
