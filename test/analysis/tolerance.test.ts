import { expect, it } from 'vitest';
import { moveUpperWalls, moveWalls } from '../../src/analysis/move-walls.js';
import { simulate } from '../../src/analysis/simulation.js';
import { sensitivities } from '../../src/analysis/tolerance/sensitivity.js';
import { surfaceOf } from '../../src/analysis/tolerance/surface.js';
import { yieldOf } from '../../src/analysis/tolerance/yield.js';
import { distance } from '../../src/geometry/point.js';
import { fieldProblemOf } from '../../src/layout/field-problem.js';
import { magnitude, subtract } from '../../src/math/complex.js';
import { templateBoard } from '../support/boards.js';

it('gives the published degrees per 0.05 mm of the 0° shifter (section 4.5)', async () => {
  const rows = await sensitivities(templateBoard('reference-60ghz', 'part=shifter-outer0'), 0.05);
  // L3 lies at both ends, so its 3° is for 0.1 mm of length.
  const published = { 'guide.width': 17, length: 1.5, 'outer0.width': 5, shoulder: 3, stubWidth: 4, stubDepth: 1 };
  expect(rows).toHaveLength(6);
  for (const [key, degrees] of Object.entries(published)) {
    const { smaller, larger } = rows.find((row) => row.key.endsWith(key)) ?? {};
    expect(Math.abs(((smaller?.phase as number) - (larger?.phase as number)) / 2 - degrees), key).toBeLessThan(0.6);
  }
}, 60_000);

it('stands in for the field solver on a whole board, between its nodes and with a one-sided shift', async () => {
  const board = templateBoard('reference-60ghz');
  const frequencies = [60.5];
  const surface = await surfaceOf(board, (await simulate(fieldProblemOf(board), frequencies)).network, {
    offset: 0.04,
    shift: 0.02,
  });
  const problem = moveUpperWalls(fieldProblemOf(moveWalls(board, -0.017)), 0.012);
  expect(distance(...problem.ports[0])).toBeCloseTo(2.8 + 2 * board.cavity.wallShift - 0.034 + 0.012, 5);
  const [solved] = (await simulate(problem, frequencies)).network.matrices;
  const [modelled] = surface.at(new Array(surface.parts).fill(-0.017), 0.012);
  expect(surface.parts).toBe(10);
  const gaps = solved.flatMap((row, to) => row.map((term, from) => magnitude(subtract(term, modelled[to][from]))));
  expect(Math.max(...gaps)).toBeLessThan(0.005);
}, 120_000);

it('draws the same boards from the same seed, with the spread that was asked for', async () => {
  const board = templateBoard('reference-60ghz', 'part=coupler', 'band=[60, 60]', 'matrix.coupler.opening=4.9');
  const spreads = { cutter: 0, plating: 0.075, wall: 0, shift: 0 };
  const draw = (seed: number, trials: number) => yieldOf(board, { spreads, trials, seed });
  const [first, again, other] = [await draw(1, 2000), await draw(1, 5), await draw(2, 5)];
  expect(again.boards).toEqual(first.boards.slice(0, 5));
  expect(other.boards).not.toEqual(again.boards);
  // This coupler is out of balance, and steadily more so as its walls move. The checks lie one standard deviation out.
  const [low, high] = first.checks.map(({ solved }) => solved.imbalance).sort((a, b) => a - b);
  expect(first.boards.filter(({ imbalance }) => imbalance < low).length / 2000).toBeCloseTo(0.158, 1.3);
  expect(first.boards.filter(({ imbalance }) => imbalance > high).length / 2000).toBeCloseTo(0.158, 1.3);
  expect(first.share).toBe(0);
  // With no pass in n trials, Wilson's upper bound is 1.96² / (n + 1.96²).
  expect(first.interval).toEqual([expect.closeTo(0, 9), expect.closeTo(3.8416 / 2003.8416, 9)]);
}, 120_000);
