import type { Design, Dimensions } from '../design/schema.js';
import { type Millimetres, roundTo } from '../math/units.js';
import { guideWavelength, wavelength } from '../physics/guide.js';
import { type Cover, placeSlots } from '../physics/slots.js';
import { taperAmplitudes } from '../physics/taper.js';
import type { Lanes } from './lanes.js';
import { closedForm, drawn } from './sizes.js';

/** The least paste, or laminate beside a via, that an isolation slot may leave on each side. */
const WALL_BESIDE_SLOT: Millimetres = 0.2;

export const slotWidthFor = ({ frequency, process }: Design, lanes: Lanes): Millimetres =>
  Math.max(process.minSpace, drawn((0.04 * wavelength(frequency)) / Math.sqrt(lanes.guide.permittivity)));

/** CORE1 lies over the slots of an air-filled guide. Those of a filled one are bare. */
export const coverOf = ({ technology, stackup }: Design): Cover =>
  technology === 'siw' ? { thickness: 0, permittivity: 1 } : stackup.core1;

function isolationFor(
  { technology, process }: Design,
  lanes: Lanes,
  width: Millimetres,
): Dimensions['array']['isolation'] {
  if (technology === 'siw') return 'none';
  const seal = technology === 'afsiw-via' ? lanes.vias.offset + lanes.vias.diameter / 2 : process.pasteKeepBack;
  return lanes.arrayPitch - lanes.width >= width + 2 * (seal + WALL_BESIDE_SLOT) ? 'slot' : 'vias';
}

/**
 * A slot's amplitude goes as sin(π offset / width) and its conductance as the square of that, so these offsets have
 * the taper and still add up to the match that `uniform` gives.
 */
export function taperedOffsets(
  { array }: Design,
  width: Millimetres,
  uniform: Millimetres,
): Dimensions['array']['offset'] {
  if (array.taper === 'uniform') return roundTo(uniform, 3);
  const amplitudes = taperAmplitudes(array.taper, array.slots, array.sideLobe);
  const power = amplitudes.reduce((sum, amplitude) => sum + amplitude ** 2, 0);
  const sines = amplitudes.map((each) => each * Math.sqrt(array.slots / power) * Math.sin((Math.PI * uniform) / width));
  if (sines.some((sine) => sine > 1))
    throw new RangeError('No offset inside the guide is large enough for this taper.');
  return sines.map((sine) => roundTo((width / Math.PI) * Math.asin(sine), 3));
}

export function startArray(design: Design, lanes: Lanes): Dimensions['array'] {
  const { array, frequency, process } = design;
  const { guide } = lanes;
  const slotWidth = array.slotWidth ?? slotWidthFor(design, lanes);
  const period = guideWavelength(guide.width, frequency, guide.permittivity);
  const isolationWidth = array.isolationWidth ?? process.slotRouterDiameter;
  const placed = (): ReturnType<typeof placeSlots> =>
    placeSlots({ guide, frequency, slots: array.slots, slotWidth, cover: coverOf(design) });
  return {
    slots: array.slots,
    taper: array.taper,
    sideLobe: array.sideLobe,
    pitch: lanes.arrayPitch,
    slotLength: array.slotLength ?? closedForm(['array', 'slotLength'], () => drawn(placed().slotLength)),
    slotWidth,
    offset: array.offset ?? closedForm(['array', 'offset'], () => taperedOffsets(design, guide.width, placed().offset)),
    spacing: array.spacing ?? drawn(period / 2),
    shortDistance: array.shortDistance ?? drawn(period / 4),
    lead: array.lead ?? drawn(lanes.wavelength),
    isolation: array.isolation ?? isolationFor(design, lanes, isolationWidth),
    isolationWidth,
  };
}
