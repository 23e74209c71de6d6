import { expect, test } from 'vitest';
import { wavelength } from '../../src/physics/guide.js';
import { microstripLine, microstripWidth } from '../../src/physics/microstrip.js';

const substrate = { height: 0.127, thickness: 0.048, permittivity: 3.16 };

// From scikit-rf 2.1.0: MLine(diel='frequencyinvariant', tand=0), z0_characteristic and ep_reff_f.
// Version 0.15.4 is no reference: it does not divide the thickness by the height, and misplaces a bracket in R8.
test.each([
  [0.28, 0.127, 0.048, 3.16, 60, 49.51770256, 2.48148087],
  [0.28, 0.127, 0, 3.16, 60, 53.44296493, 2.57458694],
  [0.1, 0.127, 0.018, 3.16, 60, 85.44233616, 2.30149005],
  [0.6, 0.635, 0, 9.8, 30, 57.81613304, 7.78023023],
  [3, 1.6, 0.035, 4.4, 2.4, 50.18837816, 3.35214537],
  [1.5, 0.254, 0, 2.2, 77, 32.97777256, 2.06049234],
])(
  'agrees with scikit-rf: w %d, h %d, t %d, Dk %d, %d GHz',
  (width, height, thickness, permittivity, frequency, z, e) => {
    const line = microstripLine(width, { height, thickness, permittivity }, frequency);
    expect(line.impedance).toBeCloseTo(z, 6);
    expect(line.effectivePermittivity).toBeCloseTo(e, 7);
    expect(line.wavelength).toBeCloseTo(wavelength(frequency) / Math.sqrt(e), 6);
  },
);

test.each([1, 1.03, 1.2, 3.16, 10.2])('finds the width for an impedance on Dk %d', (permittivity) => {
  const board = { ...substrate, permittivity };
  for (const impedance of [20, 50, 90]) {
    expect(microstripLine(microstripWidth(impedance, board, 60), board, 60).impedance).toBeCloseTo(impedance, 9);
  }
});

test('a line in air travels at the speed of light', () => {
  expect(microstripLine(0.3, { ...substrate, permittivity: 1 }, 60).wavelength).toBeCloseTo(wavelength(60), 12);
});

test('names what is impossible', () => {
  expect(() => microstripWidth(500, substrate, 60)).toThrow(/No microstrip on this substrate has 500 Ω/);
  expect(() => microstripWidth(50, { ...substrate, height: 0 }, 60)).toThrow(/substrate height/);
  expect(() => microstripLine(20, substrate, 60)).toThrow(/covers widths/);
});
