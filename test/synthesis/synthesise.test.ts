import { expect, it } from 'vitest';
import { parseDesign } from '../../src/design/read.js';
import { synthesise } from '../../src/synthesis/synthesise.js';
import { templateDesign } from '../support/boards.js';

it('starts a bare 60 GHz design from the published proportions and Tables 5.1 and 5.2', () => {
  const { guide, array, matrix, vias } = synthesise(parseDesign({ frequency: 60, guide: { width: 2.8 } }));
  expect([guide.width, array.pitch, matrix.coupler.length, matrix.crossover.length]).toEqual([2.8, 3.95, 10.6, 17.9]);
  expect(vias).toEqual({ diameter: 0.25, pitch: 0.4, offset: 0.3 });
  expect(matrix.coupler.opening).toBeCloseTo(4.08, 1);
  expect(matrix.crossover.opening).toBeCloseTo(9.44, 1);
});

it('never changes a pinned size, and leaves nothing open', () => {
  const design = templateDesign('reference-60ghz', 'guide.width=2.812345');
  const dimensions = synthesise(design);
  expect(dimensions).toMatchObject(design);
  expect(synthesise(parseDesign(JSON.parse(JSON.stringify(dimensions))))).toEqual(dimensions);
});

it('sizes a stub shifter from the T-junction model when only its kind is given', () => {
  const { matrix } = synthesise(
    parseDesign({
      frequency: 60,
      guide: { width: 2.8 },
      matrix: { crossover: { length: 25.9 }, shifters: { outer45: { kind: 'stub' } } },
    }),
  );
  const { width, shoulder, stubWidth } = matrix.shifters.outer45;
  expect(stubWidth).toBe(width);
  expect(width).toBeGreaterThan(2.8);
  expect(2 * shoulder + stubWidth).toBeLessThanOrEqual(25.9);
});
