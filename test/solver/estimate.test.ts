import { expect, it } from 'vitest';
import { polar } from '../../src/math/complex.js';
import { probesOf } from '../../src/solver/estimate.js';

it('probes a narrow resonance as well as a broad one that turns S faster', () => {
  const phase = (sample: number): number => 0.1 * Math.atan((sample - 7) / 0.3) + 3 * Math.atan((sample - 28) / 6);
  expect(probesOf(Array.from({ length: 41 }, (_, sample) => [[polar(1, phase(sample))]]))).toEqual([0, 7, 20, 28, 40]);
});

it('probes every sample of a short sweep', () => {
  const sweep = (length: number) => Array.from({ length }, (_, sample) => [[polar(1, sample)]]);
  expect([1, 2, 3].map((length) => probesOf(sweep(length)))).toEqual([[0], [0, 1], [0, 1, 2]]);
});
