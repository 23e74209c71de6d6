import { describe, expect, test } from 'vitest';
import { airFilledCutoff, wallShift } from '../../src/physics/air-filled.js';
import {
  cutoffFrequency,
  dielectricLoss,
  FREE_SPACE_IMPEDANCE,
  guideImpedance,
  guideWavelength,
  lowestModes,
  phaseConstant,
  skinDepth,
  wallLoss,
  waveImpedance,
  wavelength,
} from '../../src/physics/guide.js';
import { maxViaDiameterBelowMode, siwEffectiveWidth, siwRowSpacing, viaLimits } from '../../src/physics/siw.js';

const guide = { width: 2.8, height: 0.744, permittivity: 1 };

describe('solid-walled guide', () => {
  test('has the published cutoff and impedance', () => {
    expect(cutoffFrequency(guide)).toBeCloseTo(53.5, 1);
    expect(guideImpedance(guide, 60)).toBeCloseTo(443, 0);
    // The thesis's 445 Ω takes c as 3e8, which is the same as a slightly lower frequency.
    expect(guideImpedance(guide, (60 * 299.792458) / 300)).toBeCloseTo(445, 0);
  });

  test('loses within 3% of the 0.064 dB/cm that was simulated in 3D', () => {
    expect(Math.abs((10 * wallLoss(guide, 60)) / 0.064 - 1)).toBeLessThan(0.03);
  });

  test('wall loss equals the surface-resistance form', () => {
    const resistance = Math.sqrt((Math.PI * 10e9 * 4e-7 * Math.PI) / 5.8e7);
    const [width, height, ratio] = [22.86, 10.16, (299.792458 / 45.72 / 10) ** 2];
    const nepers = (resistance * (1 + ((2 * height) / width) * ratio)) / (height * 376.7303 * Math.sqrt(1 - ratio));
    expect(wallLoss({ width, height, permittivity: 1 }, 10) / (8.685_89 * nepers)).toBeCloseTo(1, 5);
  });

  test("copper's skin depth is 2.09 µm at 1 GHz", () => {
    expect(skinDepth(1, 5.8e7)).toBeCloseTo(2.09e-3, 5);
  });

  test('dielectric loss tends to that of a plane wave, 27.29 tan δ dB a wavelength', () => {
    const loss = dielectricLoss({ width: 1e4, height: 1, permittivity: 4 }, 60, 0.01);
    expect((loss * wavelength(60)) / 2).toBeCloseTo(0.2729, 4);
  });

  test.each([54, 60, 100])('phase and group velocity multiply to c² at %d GHz', (frequency) => {
    const phase = frequency * guideWavelength(2.8, frequency);
    const group = (2 * Math.PI * 2e-4) / (phaseConstant(2.8, frequency + 1e-4) - phaseConstant(2.8, frequency - 1e-4));
    expect((phase * group) / 299.792458 ** 2).toBeCloseTo(1, 6);
  });

  test('lists the modes of WR-90 in order', () => {
    const modes = lowestModes({ width: 22.86, height: 10.16, permittivity: 1 }, 6);
    expect(modes.map(({ kind, m, n }) => `${kind}${m}${n}`)).toEqual(['TE10', 'TE20', 'TE01', 'TE11', 'TM11', 'TE30']);
    expect(modes[0].cutoff).toBeCloseTo(6.557, 3);
  });

  test('TE and TM impedances multiply to η²', () => {
    const [te, tm] = (['TE', 'TM'] as const).map((kind) => waveImpedance(guide, 250, { kind, m: 1, n: 1 }));
    expect(te).toBeGreaterThan(tm);
    expect(Math.sqrt(te * tm)).toBeCloseTo(FREE_SPACE_IMPEDANCE, 9);
  });

  test('names what is impossible', () => {
    expect(() => phaseConstant(2.4, 60)).toThrow(/cutoff is 62.46 GHz.*wider than 2.498 mm/);
    expect(() => phaseConstant(Number.NaN, 60)).toThrow(/width must be above 0/);
    expect(() => wavelength(0)).toThrow(RangeError);
    expect(() => cutoffFrequency(guide, 0, 0)).toThrow(/no mode/);
    expect(() => waveImpedance(guide, 60, { kind: 'TM', m: 1, n: 0 })).toThrow(/TM mode needs/);
  });
});

describe('air-filled guide', () => {
  const via = { ...guide, gapHeight: 0.0762, gapDepth: 0.3, gapPermittivity: 4.1 };

  test('the via wall cuts off within 0.25% of the 52.3 GHz that was simulated in 3D', () => {
    expect(airFilledCutoff(via)).toBeCloseTo(52.19, 2);
    expect(Math.abs(airFilledCutoff(via) / 52.3 - 1)).toBeLessThan(0.0025);
    expect(wallShift(via)).toBeCloseTo(0.036, 3);
  });

  test('a shallow gap shifts the wall by its area over the height', () => {
    expect(wallShift({ ...via, gapDepth: 0.1, gapPermittivity: 1 })).toBeCloseTo((0.1 * 0.0762) / 0.744, 3);
    expect(wallShift({ ...via, gapDepth: 0 })).toBe(0);
  });

  test.each([0.3, 5])('an air gap of full height and depth %d is just more guide', (gapDepth) => {
    expect(wallShift({ ...via, gapHeight: via.height, gapDepth, gapPermittivity: 1 })).toBeCloseTo(gapDepth, 12);
  });

  test('a gap higher than the channel is refused', () => {
    expect(() => wallShift({ ...via, gapHeight: 1 })).toThrow(/higher than the channel/);
  });
});

describe('SIW', () => {
  const vias = { diameter: 0.8, pitch: 2 };

  test('eq. 2.25 works in both directions', () => {
    expect(siwEffectiveWidth(7.2, vias)).toBeCloseTo(6.8633, 4);
    expect(siwRowSpacing(siwEffectiveWidth(7.2, vias), vias)).toBeCloseTo(7.2, 12);
  });

  test.each([2, 3])('eq. 2.29 is eq. 2.26 at the cutoff of TE%d0', (m) => {
    const cutoff = cutoffFrequency({ width: 1.6, height: 0.5, permittivity: 3 }, m);
    const { maxDiameter, maxPitch } = viaLimits(1.6, 0.25, cutoff, 3);
    expect(maxDiameter).toBeCloseTo(maxViaDiameterBelowMode(1.6, m), 12);
    expect(maxPitch).toBe(0.5);
  });

  test('names what is impossible', () => {
    expect(() => siwEffectiveWidth(7.2, { diameter: 0.8, pitch: 0.7 })).toThrow(/run into each other/);
    expect(() => siwEffectiveWidth(0.5, vias)).toThrow(/leave no guide/);
    expect(() => siwRowSpacing(0.01, vias)).toThrow(/too narrow/);
  });
});
