import makerjs from 'makerjs';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/design/errors.js';
import { layerModel } from '../../src/export/cad/maker.js';
import { boundsOf } from '../../src/geometry/bounds.js';
import { contoursOf, edgesOf } from '../../src/geometry/contour.js';
import { pathLength } from '../../src/geometry/path.js';
import { templateBoard } from '../support/boards.js';

describe('layerModel', () => {
  const board = templateBoard('reference-60ghz');
  const loops = contoursOf(board.cavity.air);

  it('gives loops that Maker.js finds closed, as long and as wide as the board has them', () => {
    const model = layerModel(board, 'AIR');
    const chains = makerjs.model.findChains(model, { pointMatchingDistance: 1e-5 }) as makerjs.IChain[];
    expect(chains.map(({ endless }) => endless)).toEqual(loops.map(() => true));
    expect(makerjs.measure.modelPathLength(model)).toBeCloseTo(pathLength(loops.flatMap(edgesOf)), 4);
    const { left, bottom, right, top } = boundsOf(board.cavity.air);
    const { low, high } = makerjs.measure.modelExtents(model) as makerjs.IMeasure;
    expect([low, high].flat()).toEqual([left, bottom, right, top].map((value) => expect.closeTo(value, 5)));
    expect(Object.values(model.models ?? {}).filter(({ layer }) => layer === 'AIR_HOLES')).toHaveLength(3);
  });

  it('can be moved without changing the board', () => {
    const before = JSON.stringify(board);
    for (const name of ['AIR', 'VIAS', 'LEGEND']) {
      makerjs.model.originate(makerjs.model.move(layerModel(board, name), [5, 5]));
    }
    expect(JSON.stringify(board)).toBe(before);
  });

  it('names the layers when asked for one that is not there', () => {
    expect(() => layerModel(board, 'M9')).toThrow(InputError);
    expect(() => layerModel(board, 'M9')).toThrow(/AIR, CAVITY_ROUT/);
  });
});
