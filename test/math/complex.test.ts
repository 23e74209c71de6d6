import { expect, test } from 'vitest';
import {
  add,
  complex,
  conjugate,
  decibels,
  divide,
  multiply,
  phaseDegrees,
  polar,
  scale,
  subtract,
} from '../../src/math/complex.js';

const [a, b] = [complex(1, 2), complex(3, -4)];

test('arithmetic', () => {
  expect(add(a, b)).toEqual(complex(4, -2));
  expect(subtract(a, b)).toEqual(complex(-2, 6));
  expect(multiply(a, b)).toEqual(complex(11, 2));
  expect(multiply(b, conjugate(b))).toEqual(complex(25));
});

test.each([1, 1e-200, 1e200])('division at a scale of %d', (size) => {
  expect(divide(scale(a, size), scale(b, size))).toEqual({ re: expect.closeTo(-0.2, 12), im: expect.closeTo(0.4, 12) });
});

test('division by zero throws', () => {
  expect(() => divide(a, complex(0))).toThrow(RangeError);
});

test('level and phase of a wave', () => {
  const wave = polar(0.1, -Math.PI / 4);
  expect(decibels(wave)).toBeCloseTo(-20, 12);
  expect(phaseDegrees(wave)).toBeCloseTo(-45, 12);
});
