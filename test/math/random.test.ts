import { expect, it } from 'vitest';
import { seededRandom } from '../../src/math/random.js';

const draw = (seed: number, length: number): number[] => Array.from({ length }, seededRandom(seed));

it('repeats for one seed and differs between seeds', () => {
  expect(draw(7, 5)).toEqual(draw(7, 5));
  expect(new Set([0, 1, 2].flatMap((seed) => draw(seed, 100))).size).toBe(300);
});

it('fills the unit square evenly with successive pairs', () => {
  const values = draw(0, 20_000);
  const counts = new Array<number>(100).fill(0);
  for (let i = 0; i < values.length; i += 2) counts[10 * Math.floor(10 * values[i]) + Math.floor(10 * values[i + 1])]++;
  // χ² with 99 degrees of freedom exceeds 148 once in a thousand.
  expect(counts.reduce((sum, count) => sum + (count - 100) ** 2 / 100, 0)).toBeLessThan(148);
});
