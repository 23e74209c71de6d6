import { describe, expect, test } from 'vitest';
import { add, complex, magnitude, polar } from '../../src/math/complex.js';
import { toRadians } from '../../src/math/units.js';
import { arrayFactor, beamAngle, gratingFreePitch, gratingLobes } from '../../src/physics/array.js';
import { butlerPhases, butlerSteps } from '../../src/physics/butler.js';
import { wavelength } from '../../src/physics/guide.js';

const sumOfWaves = (phases: readonly number[]): number =>
  magnitude(phases.reduce((sum, phase) => add(sum, polar(1, toRadians(phase))), complex(0)));

describe('Butler matrix', () => {
  test('Table 2.1', () => {
    expect(butlerSteps(4)).toEqual([-45, 135, -135, 45]);
    expect(butlerPhases(4)).toEqual([
      [-45, -90, -135, -180],
      [-135, 0, -225, -90],
      [-90, -225, 0, -135],
      [-180, -135, -90, -45],
    ]);
  });

  test('orders 2 and 8', () => {
    expect(butlerSteps(2)).toEqual([-90, 90]);
    expect(butlerSteps(8)).toEqual([-22.5, 157.5, -112.5, 67.5, -67.5, 112.5, -157.5, 22.5]);
  });

  test.each([2, 4, 8, 16, 32])('order %d is lossless and mirror-symmetric', (order) => {
    const rows = butlerPhases(order);
    rows.forEach((row, input) => {
      expect(row).toEqual(rows[order - 1 - input].toReversed());
      for (const other of rows.slice(0, input)) {
        expect(sumOfWaves(row.map((phase, output) => phase - other[output]))).toBeCloseTo(0, 9);
      }
    });
  });

  test.each([1, 3, 0, -4, 4.5, Number.NaN])('refuses order %d', (order) => {
    expect(() => butlerSteps(order)).toThrow(/power of two/);
  });
});

describe('array', () => {
  test.each([
    [wavelength(60) / 2, [14.5, -48.6, 48.6, -14.5]],
    [3.95, [9.1, -28.3, 28.3, -9.1]],
  ])('beams at a pitch of %d mm', (pitch, angles) => {
    const found = butlerSteps(4).map((step) => beamAngle({ pitch, step, frequency: 60 }));
    expect(found).toEqual(angles.map((angle) => expect.closeTo(angle, 1)));
  });

  test("the array factor is the sum of the elements' waves", () => {
    for (let angle = -90; angle <= 90; angle += 7.5) {
      const psi = (360 * 3.95 * Math.sin(toRadians(angle))) / wavelength(60) + 135;
      const direct = sumOfWaves([0, 1, 2, 3, 4].map((element) => element * psi)) / 5;
      expect(arrayFactor(5, { pitch: 3.95, step: 135, frequency: 60 }, angle)).toBeCloseTo(direct, 12);
    }
  });

  test('grating lobes are full lobes, and appear at the pitch foretold', () => {
    const steering = { pitch: 12, step: 135, frequency: 60 };
    const levels = gratingLobes(steering).map((angle) => arrayFactor(4, steering, angle));
    expect(levels).toEqual(Array(4).fill(expect.closeTo(1, 9)));
    const limit = gratingFreePitch(135, 60);
    expect([0.999, 1.001].map((ratio) => gratingLobes({ ...steering, pitch: ratio * limit }).length)).toEqual([0, 1]);
  });

  test('a step too large for the pitch has no beam', () => {
    expect(beamAngle({ pitch: 1, step: 135, frequency: 60 })).toBeUndefined();
  });
});
