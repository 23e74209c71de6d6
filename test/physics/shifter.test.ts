import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { complex, decibels, divide, magnitude, phaseDegrees } from '../../src/math/complex.js';
import { type Ohms, toRadians, wrapDegrees } from '../../src/math/units.js';
import { phaseConstant } from '../../src/physics/guide.js';
import { fromHalves, type IdealStubShifter, idealStubShifter, type TwoPort } from '../../src/physics/stub-shifter.js';
import { junctionWidthRange, tJunction } from '../../src/physics/t-junction.js';
import { designStubShifter, stubShifterResponse } from '../../src/physics/t-junction-shifter.js';

const guide = { width: 2.8, height: 0.744, permittivity: 1 };

/** The S-parameters between ports of impedance `reference` (eq. 4.1). */
function idealStubResponse({ line, stub }: IdealStubShifter, reference: Ohms): TwoPort {
  const atPort = (reactance: Ohms): number =>
    (line.impedance / reference) * Math.tan(Math.atan(reactance / line.impedance) + toRadians(line.delay));
  return fromHalves(atPort(2 * stub.impedance * Math.tan(toRadians(stub.delay))), atPort(0));
}

describe('ideal stub shifter', () => {
  test('the worked example of section 4.1, whose 28.5° is printed to one decimal', () => {
    const [low, high] = [28.5, 28.6].map((delay) => idealStubShifter({ impedance: 443, delay: 45 }, delay, 337));
    expect(low.line.impedance).toBeGreaterThan(337);
    expect(high.line.impedance).toBeLessThan(337);
    expect(low.stub.delay).toBeGreaterThan(68.5);
    expect(high.stub.delay).toBeLessThan(68.5);
  });

  test.each([
    [45, 28.5],
    [45, 10],
    [150, 60],
    [270, 120],
  ])('is a matched line of %d° with lines of %d°', (delay, lineDelay) => {
    const { s11, s21 } = idealStubResponse(idealStubShifter({ impedance: 443, delay }, lineDelay, 300), 443);
    expect(magnitude(s11)).toBeLessThan(1e-12);
    expect(phaseDegrees(s21)).toBeCloseTo(wrapDegrees(-delay), 9);
  });

  test('refuses a negative line impedance', () => {
    expect(() => idealStubShifter({ impedance: 443, delay: 45 }, 120, 337)).toThrow(/same sign/);
  });
});

describe('T-junction model', () => {
  test('the worked example of section 4.2.1 loses 0.04 dB', () => {
    const beta = phaseConstant(3, 60);
    const shifter = { width: 3, shoulder: toRadians(70) / beta, stubDepth: toRadians(40) / beta, lead: 0 };
    expect(decibels(stubShifterResponse(shifter, guide, 60).s21)).toBeCloseTo(-0.04, 2);
  });

  test('holds up to 2a/λg = 1, and is smooth through the cancelling poles there', () => {
    const { widest } = junctionWidthRange(60);
    expect(widest * phaseConstant(widest, 60)).toBeCloseTo(Math.PI, 12);
    const [below, at, above] = [-1e-3, 0, 1e-3].map((change) => tJunction(widest + change, 60));
    expect(at.xc).toBeCloseTo((below.xc + above.xc) / 2, 3);
    expect(at.xd).toBeCloseTo((below.xd + above.xd) / 2, 3);
    expect(() => tJunction(4.2, 60)).toThrow(/holds up to 3.533 mm/);
  });

  // The model leaves out the reactance of the width steps; this pins the error that the docs quote for it.
  test.each([
    { name: 'shifter-theory-0', shoulder: 6.5, stubDepth: 3.4, lead: 4.7, error: -15 },
    { name: 'shifter-theory-45', shoulder: 7.4, stubDepth: 4, lead: 3.8, error: -21 },
  ])('is $error° from the field solution of $name', ({ name, error, ...sizes }) => {
    const file = readFileSync(new URL(`../reference/${name}.s2p`, import.meta.url), 'utf8');
    const [, , , re, im] = (/^60 .*/m.exec(file)?.[0] ?? '').split(/\s+/).map(Number);
    const { s21 } = stubShifterResponse({ width: 3.5, ...sizes }, guide, 60);
    expect(phaseDegrees(divide(s21, complex(re, im)))).toBeCloseTo(error, 0);
  });
});

describe('design procedure', () => {
  test('meets any phase, matched, in the length given and within the model', () => {
    const property = fc.property(
      fc.integer({ min: -360, max: 360 }),
      fc.double({ min: 18, max: 40, noNaN: true }),
      (phase, length) => {
        const shifter = designStubShifter({ guide, frequency: 60, length, phase });
        const { s11, s21 } = stubShifterResponse(shifter, guide, 60);
        expect(magnitude(s11)).toBeLessThan(1e-8);
        expect(wrapDegrees(phaseDegrees(s21) - phase)).toBeCloseTo(0, 6);
        expect(2 * (shifter.lead + shifter.shoulder) + shifter.width).toBeCloseTo(length, 9);
        expect(shifter.width).toBeLessThanOrEqual(junctionWidthRange(60).widest);
      },
    );
    fc.assert(property, { seed: 1 });
  });

  test("lands near Table 4.1's 0° shifter, which was tuned from such a start", () => {
    const { shoulder, stubDepth } = designStubShifter({ guide, frequency: 60, length: 25.9, phase: -47.1 }, 3.5);
    expect(Math.abs(shoulder / 6.5 - 1)).toBeLessThan(0.15);
    expect(Math.abs(stubDepth / 3.4 - 1)).toBeLessThan(0.15);
  });

  test('names what is impossible', () => {
    const target = { guide, frequency: 60, length: 17.9, phase: 0 };
    expect(() => designStubShifter({ ...target, length: 2 })).toThrow(/No matched stub shifter 2 mm long/);
    expect(() => designStubShifter(target, 2.6)).toThrow(/narrower than the guide/);
    expect(() => designStubShifter({ ...target, frequency: 80 })).toThrow(/cannot be widened/);
  });
});
