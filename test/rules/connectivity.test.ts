import { subtract, union } from '../../src/geometry/boolean.js';
import { box, coupler, pair, siw, small, withAir, withLayer } from './boards.js';
import { testRules } from './cases.js';

testRules('connectivity', {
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
});
