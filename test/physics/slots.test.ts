import { expect, test } from 'vitest';
import { guideWavelength, wavelength } from '../../src/physics/guide.js';
import { placeSlots, resonantSlotLength, slotConductance } from '../../src/physics/slots.js';

const guide = { width: 2.8, height: 0.7444, permittivity: 1 };
const spec = { guide, frequency: 60, slots: 4, slotWidth: 0.2, cover: { thickness: 0.127, permittivity: 3 } };

// Both matched in openEMS with 1.95 mm slots. Their offsets are multiples of 0.05, so half of that is allowed.
test.each([
  { width: 2.8, offset: 0.15, spacing: 5.53, shortDistance: 2.77 },
  { width: 3.15, offset: 0.25, spacing: 4.1, shortDistance: 2.05 },
])('agrees with the matched antenna in a $width mm guide', ({ width, offset, spacing, shortDistance }) => {
  const placed = placeSlots({ ...spec, guide: { ...guide, width } });
  expect(Math.abs(placed.slotLength / 1.95 - 1)).toBeLessThan(0.02);
  expect(Math.abs(placed.offset - offset)).toBeLessThan(0.025);
  expect(placed.spacing).toBeCloseTo(spacing, 2);
  expect(placed.shortDistance).toBeCloseTo(shortDistance, 2);
});

test("a half-wave slot in an empty guide has Stevenson's conductance", () => {
  const ratio = guideWavelength(2.8, 60) / wavelength(60);
  const stevenson =
    2.09 * (2.8 / 0.7444) * ratio * (Math.cos(Math.PI / (2 * ratio)) * Math.sin((Math.PI * 0.2) / 2.8)) ** 2;
  expect(slotConductance(guide, 60, wavelength(60) / 2, 0.2)).toBeCloseTo(stevenson, 12);
});

test.each([1, 4, 16])('the conductances of %d slots add up to a match', (slots) => {
  const { slotLength, offset } = placeSlots({ ...spec, slots });
  expect(slots * slotConductance(guide, 60, slotLength, offset)).toBeCloseTo(1, 12);
});

test('the length runs from that in air to that on a half-space, and filling acts as a half-space', () => {
  const lengthUnder = (thickness: number): number => resonantSlotLength(60, 0.2, { thickness, permittivity: 3 });
  expect(lengthUnder(0)).toBeCloseTo(0.48 * wavelength(60), 9);
  expect(lengthUnder(100)).toBeCloseTo(lengthUnder(0) / Math.SQRT2, 9);
  expect(resonantSlotLength(60, 0.2, { thickness: 0, permittivity: 1 }, 3)).toBeCloseTo(lengthUnder(100), 9);
});

test('names what is impossible', () => {
  expect(() => placeSlots({ ...spec, slots: 0 })).toThrow(/slot count/);
  expect(() => placeSlots({ ...spec, slotWidth: 1.5 })).toThrow(/not narrow/);
  expect(() => placeSlots({ ...spec, slots: 1, guide: { ...guide, width: 4.5, height: 2.2 } })).toThrow(/more slots/);
});
