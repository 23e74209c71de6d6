import { bisect, integrate, sinc } from '../math/numeric.js';
import type { Gigahertz, Millimetres } from '../math/units.js';
import { type Guide, guideWavelength, phaseConstant, wavelength, wavenumber } from './guide.js';
import { brief, requireAtLeast, requireFinite, requirePositive, requireWhole } from './require.js';

/** The dielectric sheet on the outside of the slotted wall. A thickness of 0 is a bare wall. */
export interface Cover {
  readonly thickness: Millimetres;
  readonly permittivity: number;
}

export interface SlotAntennaSpec {
  readonly guide: Guide;
  readonly frequency: Gigahertz;
  readonly slots: number;
  readonly slotWidth: Millimetres;
  readonly cover: Cover;
}

/**
 * Equal slots along the broad wall of a shorted guide, on alternate sides of its centre line.
 *
 *   ------------------------------------------------+
 *      =======               =======                |
 *   - - - - - - - - - - - - - - - - - - - - - - - - |  offset: centre line to slot centre
 *                 =======               =======     |
 *   ------------------------------------------------+
 *         |<-spacing->|                    |<------>|  shortDistance
 */
export interface SlotPlacement {
  readonly slotLength: Millimetres;
  readonly offset: Millimetres;
  readonly spacing: Millimetres;
  readonly shortDistance: Millimetres;
}

/** A narrow slot resonates where its complementary dipole does, a little short of half a wave. */
const RESONANT_WAVELENGTHS = 0.48;

/**
 * The slot's capacitance over its capacitance in air. Each spatial harmonic of the field across the slot decays away
 * from the wall at its own rate, so the fine ones see the cover and the coarse ones the air beyond it.
 */
function slotPermittivity(length: Millimetres, width: Millimetres, cover: Cover, filling: number): number {
  const weighted = (permittivityAt: (decay: number) => number): number =>
    // With kx = (π/L) sinh t, dkx over the decay rate is dt.
    integrate(
      (t) =>
        sinc((Math.PI * width * Math.sinh(t)) / (2 * length)) ** 2 * permittivityAt((Math.PI * Math.cosh(t)) / length),
      0,
      Math.asinh((40 * length) / width),
      600,
    );
  const outside = (decay: number): number => {
    const depth = Math.tanh(decay * cover.thickness);
    return (cover.permittivity * (1 + cover.permittivity * depth)) / (cover.permittivity + depth);
  };
  return (filling + weighted(outside) / weighted(() => 1)) / 2;
}

/** The resonant length of a narrow slot in a thin wall, with `cover` on one side and `filling` on the other. */
export function resonantSlotLength(
  frequency: Gigahertz,
  slotWidth: Millimetres,
  cover: Cover,
  filling = 1,
): Millimetres {
  requirePositive({ slotWidth });
  requireAtLeast(0, { coverThickness: cover.thickness });
  requireAtLeast(1, { coverPermittivity: cover.permittivity, permittivity: filling });
  const bare = RESONANT_WAVELENGTHS * wavelength(frequency);
  const excess = (length: Millimetres): number =>
    length * Math.sqrt(slotPermittivity(length, slotWidth, cover, filling)) - bare;
  const length = bisect(excess, bare / (2 * Math.sqrt(Math.max(cover.permittivity, filling))), 2 * bare);
  if (slotWidth > length / 2) {
    throw new RangeError(`A slot ${brief(slotWidth)} mm wide is not narrow beside its length of ${brief(length)} mm.`);
  }
  return length;
}

/** The spectrum, at wavenumber `k` along the slot, of a half-cosine field. */
const spectrum = (length: Millimetres, k: number): number =>
  (length / 2) * (sinc((Math.PI - k * length) / 2) + sinc((Math.PI + k * length) / 2));

/** Proportional to the power that the slot radiates for a given voltage. */
const radiation = (length: Millimetres, k: number): number =>
  integrate((angle) => spectrum(length, k * Math.cos(angle)) ** 2 * Math.sin(angle) ** 3, 0, Math.PI, 64);

/**
 * The normalised conductance of a resonant slot at `offset` from the centre line. For a half-wave slot in an empty
 * guide this is Stevenson's 2.09 (a/b)(λg/λ) cos²(πλ/2λg) sin²(πx/a); the coupling and the radiation are integrated
 * over the slot's true length, so that it also serves a shortened slot and a filled guide.
 */
export function slotConductance(
  { width, height, permittivity }: Guide,
  frequency: Gigahertz,
  slotLength: Millimetres,
  offset: Millimetres,
): number {
  requirePositive({ height, slotLength });
  requireFinite({ offset });
  const beta = phaseConstant(width, frequency, permittivity);
  if (Math.abs(offset) > width / 2) {
    throw new RangeError(`An offset of ${brief(offset)} mm lies outside a guide ${brief(width)} mm wide.`);
  }
  const k = wavenumber(frequency);
  const coupling =
    (spectrum(slotLength, beta) * (Math.PI / width) ** 2 * Math.sin((Math.PI * offset) / width)) / (2 * k);
  return (2.09 * (width / height) * (k / beta) * coupling ** 2 * radiation(Math.PI / k, k)) / radiation(slotLength, k);
}

/** A resonant array: the slots lie at the voltage peaks, in parallel, and their conductances add up to a match. */
export function placeSlots({ guide, frequency, slots, slotWidth, cover }: SlotAntennaSpec): SlotPlacement {
  requireWhole(1, { slotCount: slots });
  const period = guideWavelength(guide.width, frequency, guide.permittivity);
  const slotLength = resonantSlotLength(frequency, slotWidth, cover, guide.permittivity);
  const atWall = slotConductance(guide, frequency, slotLength, guide.width / 2);
  const offset = (guide.width / Math.PI) * Math.asin(Math.sqrt(1 / (slots * atWall)));
  if (!(offset + slotWidth / 2 <= guide.width / 2)) {
    throw new RangeError(
      `With ${slots} slot${slots === 1 ? '' : 's'}, no offset inside the guide couples strongly enough for a match: ` +
        'use more slots, or a lower or narrower guide.',
    );
  }
  return { slotLength, offset, spacing: period / 2, shortDistance: period / 4 };
}
