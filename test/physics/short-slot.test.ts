import fc from 'fast-check';
import { expect, test } from 'vitest';
import { divide, magnitude, phaseDegrees } from '../../src/math/complex.js';
import { phaseConstant, wavelength } from '../../src/physics/guide.js';
import {
  COUPLER_COUPLING,
  CROSSOVER_COUPLING,
  shortSlot,
  shortSlotResponse,
  te30Cutoff,
  widestOpening,
} from '../../src/physics/short-slot.js';

test.each([
  { table: '5.1', coupling: COUPLER_COUPLING, widths: [6.32, 7.64, 8.77, 9.78], lengths: [4.08, 6.61, 9.13, 11.64] },
  { table: '5.2', coupling: CROSSOVER_COUPLING, widths: [5.23, 5.96, 6.67, 7.33], lengths: [4.27, 6.88, 9.44, 11.97] },
])('Table $table, which takes the wavelength as 5 mm', ({ coupling, widths, lengths }) => {
  const openings = [1, 2, 3, 4].map((order) => shortSlot(5, coupling, order));
  expect(openings.map(({ width }) => Number(width.toFixed(2)))).toEqual(widths);
  expect(openings.map(({ length }) => Number(length.toFixed(2)))).toEqual(lengths);
});

test('every opening couples as asked, in quadrature, without loss, and cancels its reflections', () => {
  const property = fc.property(
    fc.double({ min: 0.05, max: 0.99, noNaN: true }),
    fc.integer({ min: 1, max: 8 }),
    (coupling, order) => {
      const opening = shortSlot(wavelength(60), coupling, order);
      const { through, coupled } = shortSlotResponse(opening, 60);
      expect(magnitude(coupled)).toBeCloseTo(coupling, 9);
      expect(Math.hypot(magnitude(through), magnitude(coupled))).toBeCloseTo(1, 9);
      expect(phaseDegrees(divide(coupled, through))).toBeCloseTo(-90, 9);
      expect(Math.cos(2 * phaseConstant(opening.width, 60) * opening.length)).toBeCloseTo(-1, 9);
    },
  );
  fc.assert(property, { seed: 1 });
});

test('only the first 3 dB solution is free of TE30', () => {
  const widest = widestOpening(wavelength(60));
  expect([1, 2].map((order) => shortSlot(wavelength(60), COUPLER_COUPLING, order).width < widest)).toEqual([
    true,
    false,
  ]);
  expect(te30Cutoff(widest)).toBeCloseTo(60, 9);
});

test('names what is impossible', () => {
  expect(() => shortSlot(5, 1.1, 1)).toThrow(/passive/);
  expect(() => shortSlot(5, 1, 1.5)).toThrow(/order must be a whole number/);
  expect(() => shortSlotResponse({ width: 4, length: 4 }, 60)).toThrow(/TE20 does not propagate/);
});
