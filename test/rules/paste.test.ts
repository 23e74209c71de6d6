import { subtract, union } from '../../src/geometry/boolean.js';
import { distance } from '../../src/geometry/point.js';
import type { Board } from '../../src/layout/board.js';
import { box, coupler, inShop, slotted, small, withAir } from './boards.js';
import { testRules } from './cases.js';

const withPaste = (added: ReturnType<typeof box>, removed: ReturnType<typeof box> = []): Board => ({
  ...small(),
  paste: subtract(union(small().paste, added), removed),
});

testRules('paste', {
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
});
