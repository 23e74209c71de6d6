import { describe, expect, it } from 'vitest';
import type { Performance } from '../../src/analysis/performance.js';
import { RULE_NAMES, type RuleName } from '../../src/design/waivers.js';
import { subtract, union } from '../../src/geometry/boolean.js';
import { boundsOf } from '../../src/geometry/bounds.js';
import { distance, type Point } from '../../src/geometry/point.js';
import type { Board } from '../../src/layout/board.js';
import type { Severity } from '../../src/rules/finding.js';
import { merge } from '../../src/rules/merge.js';
import { RULES } from '../../src/rules/rules.js';
import { asking, box, inShop, small, withAir, withHoles, withLayer } from './boards.js';

interface Case {
  /** The board as a function of one size, which is `broken` on one side of the limit and `sound` just on the other. */
  readonly board: (size: number) => Board;
  readonly performance?: (size: number) => Performance;
  readonly broken: number;
  readonly sound: number;
  readonly severity: Severity;
  /** Worked out by hand from the sizes. */
  readonly value: number | readonly [number, number];
  readonly at: Point | ((at: Point) => boolean);
}

const via = () => small('technology=afsiw-via');
const coupler = () => small('part=coupler');
const pair = (...more: string[]) => small('part=antennas', 'matrix.order=2', ...more);
const slotted = () => pair('array.isolation=slot', 'array.isolationWidth=0.5');
const siw = () => small('technology=siw', 'guide.width=2', 'vias.offset=');
const shifter = (width: number, length: number) =>
  small(
    'part=shifter-outer0',
    `matrix.shifters.outer0={kind: stepped, align: centred, steps: [{width: ${width}, length: ${length}}]}`,
  );
const topEdge = () => boundsOf(small().outline).top;
const leftEdge = () => boundsOf(small().outline).left;
const upTo = (board: Board, top: number) => asking(board, { band: [59, top] });
const withPaste = (added: ReturnType<typeof box>, removed: ReturnType<typeof box> = []): Board => ({
  ...small(),
  paste: subtract(union(small().paste, added), removed),
});
const withoutVias = (isGone: (at: Point) => boolean): Board => ({
  ...via(),
  holes: via().holes.filter(({ at }) => !isGone(at)),
});
const upperRow = (from: number, count: number): Point[] =>
  via()
    .holes.map(({ at }) => at)
    .filter(([x, y]) => x > from && y > 0 && y < 2)
    .sort((a, b) => a[0] - b[0])
    .slice(0, count);

/** c / 2 in mm·GHz, and the 2.8 mm guide with the 0.01 mm by which each paste wall lies further out. */
const HALF_C = 149.896;
const WIDTH = 2.82;

const CASES: Record<RuleName, Case[]> = {
  'loose-island': [
    {
      board: (side) => {
        const board = small('process.cavity=pre-routed');
        return { ...board, cavity: { ...board.cavity, rout: subtract(board.cavity.rout, box([5, side], 2, 1)) } };
      },
      broken: 0.9,
      sound: 0.95,
      severity: 'error',
      value: 2,
      at: [5, 0.9],
    },
  ],
  'long-finger': [
    {
      // From the shorts at -4.1 to the opening at 3.01, and 1.1 wide.
      board: (maxFingerRatio) => inShop(coupler(), { cavity: 'pre-routed', maxFingerRatio }),
      broken: 6,
      sound: 7,
      severity: 'warning',
      value: [6.1, 6.9],
      at: ([x, y]) => Math.abs(Math.abs(x - 5.3) - 2.3) < 0.1 && Math.abs(y) < 0.6,
    },
  ],
  'thin-web': [
    {
      board: (minWeb) => inShop(coupler(), { minWeb }),
      broken: 1.16,
      sound: 1.15,
      severity: 'error',
      value: 1.15,
      at: ([, y]) => y === 0,
    },
    {
      board: (web) => withAir(coupler(), box([-1, 1], 1, 2 * (1.575 - web))),
      broken: 0.79,
      sound: 0.8,
      severity: 'error',
      value: 0.79,
      at: [-1, -0.18],
    },
  ],
  'cutter-reach': [
    {
      board: (routerDiameter) => inShop(small(), { routerDiameter }),
      broken: 0.86,
      sound: 0.85,
      severity: 'error',
      value: 0.85,
      at: ([x, y]) => Math.abs(x - 5) > 8.9 && Math.abs(y) > 1.2,
    },
    {
      board: (slotRouterDiameter) => inShop(slotted(), { slotRouterDiameter }),
      broken: 0.51,
      sound: 0.5,
      severity: 'error',
      value: 0.5,
      at: [5, 0],
    },
    {
      // The cutter dips 0.4 - √(0.4² - 0.25²) = 0.088 into a recess 0.5 wide and 0.5 deep.
      board: (length) => shifter(3.8, length),
      broken: 0.5,
      sound: 0.81,
      severity: 'warning',
      value: [0.41, 0.47],
      at: ([x, y]) => Math.abs(x - 8.95) < 0.3 && Math.abs(y) === 1.9,
    },
  ],
  'lid-span': [
    {
      // The largest circle touches the paste on the tips of the common wall: 4.58 and two keep-backs.
      board: (span) => inShop(coupler(), { maxLidRatio: span / 0.127 }),
      broken: 4.7,
      sound: 5.6,
      severity: 'warning',
      value: [4.78, 5.6],
      at: ([x, y]) => Math.abs(x - 5.3) < 0.05 && Math.abs(y) < 1.2,
    },
    {
      board: (span) => inShop(via(), { maxLidRatio: span / 0.127 }),
      broken: 2.79,
      sound: 2.8,
      severity: 'warning',
      value: 2.8,
      at: ([, y]) => y === 0,
    },
  ],
  'sealed-air': [
    {
      board: (vent) => small(`board.vent=${vent}`),
      broken: 0,
      sound: 0.2,
      severity: 'warning',
      value: (18.2 * 2.8 - 0.137) * 0.7444,
      at: [5, 0],
    },
  ],
  'paste-keep-back': [
    {
      board: (gap) => withPaste(box([5, 1.9 + gap], 0.2, 1)),
      broken: 0.09,
      sound: 0.1,
      severity: 'error',
      value: 0.09,
      at: ([x, y]) => distance([x, y], [5, 1.445]) < 0.11,
    },
    {
      board: (y) => withPaste(box([5, y], 0.2, 0.2)),
      broken: 0,
      sound: 1.6,
      severity: 'error',
      value: 0,
      at: ([x, y]) => distance([x, y], [5, 0]) < 0.15,
    },
    {
      board: (registration) => inShop(small(), { registration }),
      broken: 0.11,
      sound: 0.1,
      severity: 'warning',
      value: 0.1,
      at: ([x, y]) => Math.abs(y) < 1.46 && Math.abs(x - 5) < 9.2,
    },
  ],
  'paste-seal': [
    {
      board: (minSeal) => inShop(slotted(), { minSeal }),
      broken: 0.23,
      sound: 0.225,
      severity: 'warning',
      value: 0.225,
      at: ([x, y]) => x > 2.2 && x < 7.8 && Math.abs(y) === 0.3625,
    },
    {
      board: (seal) => withPaste([], box([5, 2 + seal], 1, 1)),
      broken: 0.07,
      sound: 0.3,
      severity: 'error',
      value: 0.07,
      at: ([x, y]) => Math.abs(x - 5) <= 0.5 && y === 1.535,
    },
    {
      board: (start) => withPaste([], box([5, 10 + start], 0.02, 20)),
      broken: 1.4,
      sound: 1.8,
      severity: 'error',
      value: 0,
      at: [5, 1.52],
    },
    {
      board: (web) => withAir(coupler(), box([-1, 1], 1, 2 * (1.575 - web))),
      broken: 0.2,
      sound: 1.15,
      severity: 'error',
      value: 0,
      at: ([x, y]) => Math.abs(x + 1) < 0.7 && Math.abs(y) < 0.6,
    },
  ],
  'via-diameter': [
    {
      // λg = 4.915 / √(1 - (52.19 / 61)²) = 9.49.
      board: (diameter) => withHoles(via(), { at: [5, 4], diameter, role: 'wall-via' }),
      broken: 1.93,
      sound: 1.87,
      severity: 'warning',
      value: 1.93,
      at: [5, 4],
    },
  ],
  'via-gap': [
    {
      board: (count) => withoutVias((at) => upperRow(5, count).includes(at)),
      broken: 1,
      sound: 0,
      severity: 'warning',
      value: [0.7, 0.8],
      at: ([x, y]) => x > 5 && x < 5.4 && Math.abs(y - 1.7) < 0.01,
    },
    {
      board: (count) => withoutVias((at) => upperRow(5, count).includes(at)),
      broken: 2,
      sound: 0,
      severity: 'error',
      value: [1.05, 1.2],
      at: ([x, y]) => x > 5.1 && x < 5.6 && Math.abs(y - 1.7) < 0.01,
    },
    {
      board: (diameter) => ({ ...via(), holes: via().holes.map((hole) => ({ ...hole, diameter })) }),
      broken: 0.19,
      sound: 0.2,
      severity: 'warning',
      value: [0.385, 0.4],
      at: ([, y]) => Math.abs(y) < 1.71,
    },
    {
      board: (y) => ({ ...withoutVias((at) => at[1] > y), viaWalls: [] }),
      broken: 1.5,
      sound: 99,
      severity: 'error',
      value: [1.1, 3.9],
      at: ([, y]) => y === 1.4,
    },
  ],
  'via-tunnel': [
    {
      // Rows 0.984 apart are a guide 0.822 wide, cut off at 90 GHz in Dk 4.1: 10.9 dB/mm at 85 GHz, over about 1.6 mm.
      board: (top) => upTo(via(), top),
      broken: 85,
      sound: 80,
      severity: 'warning',
      value: [15, 19],
      at: ([x, y]) => Math.abs(Math.abs(x - 5) - 10.05) < 0.01 && y === 0,
    },
  ],
  'drill-size': [
    {
      board: (diameter) => withHoles(small(), { at: [5, 4], diameter }),
      broken: 0.19,
      sound: 0.2,
      severity: 'error',
      value: 0.19,
      at: [5, 4],
    },
  ],
  'hole-spacing': [
    {
      board: (gap) => withHoles(small(), { at: [5, 4] }, { at: [5.3 + gap, 4] }),
      broken: 0.09,
      sound: 0.1,
      severity: 'error',
      value: 0.09,
      at: [5.195, 4],
    },
    {
      board: (gap) => withHoles(slotted(), { at: [5, 0.4 + gap] }),
      broken: 0.09,
      sound: 0.1,
      severity: 'error',
      value: 0.09,
      at: [5, 0.49],
    },
  ],
  'hole-to-cavity': [
    {
      board: (gap) => withHoles(small(), { at: [5, 1.575 + gap] }),
      broken: 0.14,
      sound: 0.15,
      severity: 'error',
      value: 0.14,
      at: [5, 1.715],
    },
    {
      board: (minHoleToCavity) => inShop(slotted(), { minHoleToCavity }),
      broken: 0.31,
      sound: 0.3,
      severity: 'error',
      value: 0.3,
      at: ([, y]) => Math.abs(y) === 0.4,
    },
    {
      board: (y) => withHoles(siw(), { at: [5, y], span: [1, 2] }),
      broken: 1.1,
      sound: 1.15,
      severity: 'error',
      value: -0.05,
      at: [5, 1.1],
    },
  ],
  'hole-to-edge': [
    {
      board: (gap) => withHoles(small(), { at: [5, topEdge() - 0.15 - gap] }),
      broken: 0.24,
      sound: 0.25,
      severity: 'error',
      value: 0.24,
      at: ([x, y]) => distance([x, y], [5, topEdge() - 0.39]) < 0.001,
    },
  ],
  'annular-ring': [
    {
      board: (ring) =>
        withLayer(withHoles(small(), { at: [5, 4] }), 3, ({ ground }) => ({
          ground: subtract(ground, box([5.65 + ring, 4], 1, 1)),
        })),
      broken: 0.09,
      sound: 0.1,
      severity: 'error',
      value: 0.09,
      at: [5, 4],
    },
  ],
  'aspect-ratio': [
    // The stack-up adds to 1.1644.
    {
      board: (diameter) => withHoles(small(), { at: [5, 4], diameter }),
      broken: 0.116,
      sound: 0.117,
      severity: 'error',
      value: 1.1644 / 0.116,
      at: [5, 4],
    },
  ],
  'trace-width': [
    {
      board: (width) =>
        withLayer(small(), 0, ({ signal }) => ({ signal: subtract(signal, box([-5, 0.36 + width], 0.2, 1)) })),
      broken: 0.09,
      sound: 0.1,
      severity: 'error',
      value: 0.09,
      at: [-5, -0.095],
    },
    {
      board: (width) =>
        withLayer(small(), 4, ({ ground }) => ({
          ground: subtract(ground, box([5, 4], 1, 1), box([6 + width, 4], 1, 1)),
        })),
      broken: 0.09,
      sound: 0.1,
      severity: 'warning',
      value: 0.09,
      at: [5.545, 4],
    },
  ],
  'copper-space': [
    {
      board: (gap) =>
        withLayer(small(), 0, ({ ground }) => ({ ground: union(ground, box([-5, 1.14 + gap], 0.02, 2)) })),
      broken: 0.09,
      sound: 0.1,
      severity: 'error',
      value: 0.09,
      at: [-5, 0.185],
    },
    {
      board: (gap) => withHoles(small(), { at: [-5, 0.29 + gap] }),
      broken: 0.09,
      sound: 0.1,
      severity: 'error',
      value: 0.09,
      at: [-5, 0.38],
    },
    {
      board: (y) => withLayer(siw(), 0, ({ ground }) => ({ ground: union(ground, box([-5.5, y], 0.02, 2)) })),
      broken: 1,
      sound: 1.3,
      severity: 'error',
      value: 0,
      at: [-5.5, 0.14],
    },
  ],
  'slot-width': [
    {
      board: (width) => small('part=antenna', `array.slotWidth=${width}`),
      broken: 0.09,
      sound: 0.1,
      severity: 'error',
      value: 0.09,
      at: [5, 0.15],
    },
  ],
  'edge-clearance': [
    {
      board: (gap) =>
        withLayer(small(), 2, ({ ground }) => ({ ground: union(ground, box([5, topEdge() - 1 - gap], 0.02, 2)) })),
      broken: 0.39,
      sound: 0.4,
      severity: 'error',
      value: 0.39,
      at: ([x, y]) => distance([x, y], [5, topEdge() - 0.39]) < 0.02,
    },
  ],
  'slot-registration': [
    {
      board: (offset) => small('part=antenna', `array.offset=${offset}`),
      broken: 1.235,
      sound: 1.225,
      severity: 'warning',
      value: 0.065,
      at: ([x, y]) => Math.abs(x - 5) < 1 && y === 1.3675,
    },
    {
      board: (y) => ({ ...small(), slots: [{ role: 'feed', contour: box([5, y], 0.02, 1)[0].outer }] }),
      broken: 1,
      sound: 0.825,
      severity: 'error',
      value: -0.1,
      at: [5, 1.5],
    },
  ],
  'connector-clearance': [
    {
      board: (pitch) => pair(`fanout.pitch=${pitch}`),
      broken: 12.6,
      sound: 12.7,
      severity: 'error',
      value: -0.1,
      at: ([x, y]) => x < -6 && y === 0,
    },
    {
      board: (gap) => withHoles(small(), { at: [leftEdge() + 3, 6.35 + 2.43 + gap], role: 'mounting' }),
      broken: -0.1,
      sound: 0,
      severity: 'error',
      value: -0.1,
      at: ([, y]) => y === 8.68,
    },
  ],
  'connector-band': [
    {
      board: (top) => upTo(small(), top),
      broken: 67.1,
      sound: 67,
      severity: 'warning',
      value: 67.1,
      at: ([x, y]) => Math.abs(x - 5) > 11 && y === 0,
    },
  ],
  'cutoff-margin': [
    {
      board: (low) => asking(small(), { band: [low, 61] }),
      broken: 58.3,
      sound: 58.6,
      severity: 'warning',
      value: 58.3 / (HALF_C / WIDTH),
      at: [0, 0],
    },
    {
      board: (low) => asking(small(), { band: [low, 61] }),
      broken: 53,
      sound: 58.6,
      severity: 'error',
      value: 53 / (HALF_C / WIDTH),
      at: [0, 0],
    },
    // 8.686 √((π / 2.02)² - 1.2366²) = 8.19 dB/mm.
    {
      board: (length) => shifter(2, length),
      broken: 2,
      sound: 0.9,
      severity: 'error',
      value: [14, 17],
      at: ([x, y]) => Math.abs(x - 8.95) < 0.5 && y === 0,
    },
  ],
  'second-mode': [
    {
      board: (top) => upTo(small(), top),
      broken: 106.5,
      sound: 106,
      severity: 'error',
      value: [106.2, 106.4],
      at: [0, 0],
    },
  ],
  // 3 c / 2 over 6.75 and two wall shifts.
  'hybrid-mode': [
    {
      board: (top) => upTo(coupler(), top),
      broken: 66.5,
      sound: 66.3,
      severity: 'warning',
      value: [66.4, 66.45],
      at: [5.3, 0],
    },
  ],
  'grating-lobe': [
    // Two antennas are fed 90° apart, so the lobe appears at 0.75 wavelengths: 56.92 GHz.
    {
      board: (top) => asking(pair(), { band: [56, top] }),
      broken: 57,
      sound: 56.9,
      severity: 'note',
      value: 3.95,
      at: [5, 0.15],
    },
    {
      board: (top) => asking(pair(), { band: [56, top] }),
      broken: 66,
      sound: 56.9,
      severity: 'warning',
      value: 3.95,
      at: [5, 0.15],
    },
  ],
  'missed-target': [
    {
      board: () => asking(coupler(), { targets: { phaseError: 5, imbalance: 0.6, reflection: -22, loss: 0.5 } }),
      performance: (reflection) =>
        ({ figures: { worst: { phaseError: 5, imbalance: 0.6, reflection, loss: 0.5 } } }) as Performance,
      broken: -21.9,
      sound: -22,
      severity: 'warning',
      value: -21.9,
      at: [5.3, 0],
    },
  ],
  'feed-path': [
    {
      board: (depth) =>
        withLayer(small(), 0, ({ signal }) => ({ signal: subtract(signal, box([-5, 0.64 - depth], 0.02, 1)) })),
      broken: 0.3,
      sound: 0.27,
      severity: 'error',
      value: 0,
      at: [-5, 0],
    },
    {
      board: (x) => withLayer(small(), 1, ({ ground }) => ({ ground: union(ground, box([x, 0], 0.3, 2)) })),
      broken: -3.6,
      sound: -3.3,
      severity: 'error',
      value: 0,
      at: [-3.6, 0],
    },
    {
      board: (length) => withLayer(pair(), 0, ({ signal }) => ({ signal: union(signal, box([-5, 0], 0.2, length)) })),
      broken: 3.7,
      sound: 3.6,
      severity: 'error',
      value: 2,
      at: [-5, 0],
    },
    {
      board: (x) => withLayer(siw(), 0, ({ ground }) => ({ ground: subtract(ground, box([x, 0], 0.4, 1)) })),
      broken: -4.1,
      sound: -3.5,
      severity: 'error',
      value: 0,
      at: [-4.09, 0],
    },
  ],
  'channel-path': [
    {
      board: (across) => withAir(small(), [], box([5, 1.45 - across / 2], 0.1, across)),
      broken: 2.9,
      sound: 2.7,
      severity: 'error',
      value: 0,
      at: [5, 0],
    },
    {
      board: (length) => withAir(coupler(), [], box([2.95 + length / 2, 0], length, 0.1)),
      broken: 4.7,
      sound: 4.4,
      severity: 'error',
      value: 0,
      at: [5.3, 0],
    },
    {
      board: (across) => withAir(pair(), box([3, 0], 0.1, across)),
      broken: 1.2,
      sound: 1.1,
      severity: 'error',
      value: 2,
      at: [3, 0],
    },
    {
      board: (across) => withAir(coupler(), box([1.5, 0], 0.1, across)),
      broken: 1.2,
      sound: 1.1,
      severity: 'error',
      value: 2,
      at: [1.5, 0],
    },
  ],
};

describe.each(RULE_NAMES)('%s', (rule) => {
  it.each(CASES[rule])('is broken at $broken, and not at $sound', ({ board, performance, ...wanted }) => {
    const findings = (size: number) => merge(rule, RULES[rule](board(size), performance?.(size)));
    expect(findings(wanted.sound)).toEqual([]);
    const found = findings(wanted.broken).filter(({ severity }) => severity === wanted.severity);
    expect(found).toHaveLength(1);
    const [{ value, at }] = found;
    const [least, most] =
      typeof wanted.value === 'number' ? [wanted.value - 0.002, wanted.value + 0.002] : wanted.value;
    expect(value).toBeGreaterThanOrEqual(least);
    expect(value).toBeLessThanOrEqual(most);
    expect(typeof wanted.at === 'function' ? wanted.at(at) : distance(wanted.at, at) < 0.02, `at ${at}`).toBe(true);
  });
});
