import { describe, expect, it } from 'vitest';
import { areaToClear, clearingPasses } from '../../src/export/fab/routs.js';
import { subtract } from '../../src/geometry/boolean.js';
import { boundsOf } from '../../src/geometry/bounds.js';
import { contoursOf, edgesOf } from '../../src/geometry/contour.js';
import { locate } from '../../src/geometry/locate.js';
import { reachable } from '../../src/geometry/offset.js';
import { stationsAlong } from '../../src/geometry/path.js';
import type { Point } from '../../src/geometry/point.js';
import { boardFrom, templateBoard } from '../support/boards.js';

const MICROMETRE = 1e-3;

describe('clearingPasses', () => {
  it.each([
    { routerDiameter: 0.5, plating: 0.025 },
    { routerDiameter: 0.8, plating: 0 },
    { routerDiameter: 1.5, plating: 0.05 },
  ])('clear a matrix and spare its walls, to 1 µm, with %j', (process) => {
    const { rout } = boardFrom({ frequency: 60, part: 'matrix', process }).cavity;
    const radius = process.routerDiameter / 2;
    const passes = clearingPasses(rout, process.routerDiameter);
    const [pocket, cutter] = [locate(rout), locate(passes.map((outer) => ({ outer, holes: [] })))];
    const along = (loops: typeof passes) =>
      loops.flatMap((loop) => stationsAlong(edgesOf(loop), 0.1).map(({ at }) => at));
    expect(along(passes).filter((at) => !pocket.holds(at, radius - MICROMETRE))).toEqual([]);

    const { left, right, bottom, top } = boundsOf(rout);
    const floor: Point[] = [];
    for (let x = left; x < right; x += 0.23) for (let y = bottom; y < top; y += 0.11) floor.push([x, y]);
    const toRemove = [...along(contoursOf(rout)), ...floor.filter((at) => pocket.contains(at))];
    expect(toRemove.length).toBeGreaterThan(10_000);
    expect(toRemove.filter((at) => cutter.distanceToEdge(at, 2 * radius) > radius + MICROMETRE)).toEqual([]);
  });
});

it('leaves nothing of the cavity standing between the passes of its two depths', () => {
  const board = templateBoard('reference-60ghz');
  const [overSteps, deep] = [0, 1].map((index) => reachable(areaToClear(board, index), 0.8));
  expect(overSteps).toHaveLength(4);
  expect(subtract(board.cavity.rout, overSteps, deep)).toEqual([]);
});
