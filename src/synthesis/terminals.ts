import type { Design, Dimensions } from '../design/schema.js';
import { channelHeight } from '../design/stackup.js';
import { type Millimetres, roundTo } from '../math/units.js';
import { guideWavelength, wavelength } from '../physics/guide.js';
import { microstripLine, microstripWidth } from '../physics/microstrip.js';
import { placeSlots, resonantSlotLength } from '../physics/slots.js';
import { closedForm, drawn } from './sizes.js';

/** What is settled before the parts are sized. */
export interface Lanes {
  readonly width: Millimetres;
  /** The width with the wall shift, which is what the wave sees. */
  readonly electricalWidth: Millimetres;
  readonly pitch: Millimetres;
  readonly vias: Dimensions['vias'];
}

const LINE_IMPEDANCE = 50;

/** The least paste, or laminate beside a via, that an isolation slot may leave on each side. */
const WALL_BESIDE_SLOT: Millimetres = 0.2;

const slotWidthFor = ({ frequency, process }: Design): Millimetres =>
  Math.max(process.minSpace, drawn(0.04 * wavelength(frequency)));

function isolationFor({ technology, process }: Design, lanes: Lanes, width: Millimetres): 'slot' | 'vias' {
  const seal = technology === 'afsiw-via' ? lanes.vias.offset + lanes.vias.diameter / 2 : process.pasteKeepBack;
  return lanes.pitch - lanes.width >= width + 2 * (seal + WALL_BESIDE_SLOT) ? 'slot' : 'vias';
}

export function startArray(design: Design, lanes: Lanes): Dimensions['array'] {
  const { array, frequency, stackup, process } = design;
  const slotWidth = array.slotWidth ?? slotWidthFor(design);
  const guide = { width: lanes.electricalWidth, height: channelHeight(stackup), permittivity: 1 };
  const period = guideWavelength(guide.width, frequency);
  const isolationWidth = array.isolationWidth ?? process.slotRouterDiameter;
  const placed = (key: 'slotLength' | 'offset'): Millimetres =>
    closedForm(['array', key], () =>
      drawn(placeSlots({ guide, frequency, slots: array.slots, slotWidth, cover: stackup.core1 })[key]),
    );
  return {
    slots: array.slots,
    pitch: lanes.pitch,
    slotLength: array.slotLength ?? placed('slotLength'),
    slotWidth,
    offset: array.offset ?? placed('offset'),
    spacing: array.spacing ?? drawn(period / 2),
    shortDistance: array.shortDistance ?? drawn(period / 4),
    lead: array.lead ?? drawn(wavelength(frequency)),
    isolation: array.isolation ?? isolationFor(design, lanes, isolationWidth),
    isolationWidth,
  };
}

export function startFanout({ fanout, launch, stackup }: Design, lanes: Lanes): Dimensions['fanout'] {
  // At eight substrate heights the ground no longer changes the line's impedance.
  const clearance = fanout.clearance ?? Math.min(roundTo(8 * stackup.core1.thickness, 1), drawn(0.3 * lanes.pitch));
  const bodies = launch.kind === 'probe' ? 0 : Math.ceil(launch.connector.bodyWidth + 1);
  return { pitch: fanout.pitch ?? Math.max(bodies, lanes.pitch), radius: fanout.radius ?? 2 * clearance, clearance };
}

/** A 50 ohm line over a resonant slot beside the short, ending in a quarter-wave open stub. */
export function startFeed(design: Design, clearance: Millimetres): Dimensions['feed'] {
  const { feed, frequency, stackup, process, board } = design;
  const substrate = {
    height: stackup.core1.thickness,
    thickness: stackup.m1,
    permittivity: stackup.core1.permittivity,
  };
  const lineWidth =
    feed.lineWidth ??
    closedForm(['feed', 'lineWidth'], () => drawn(microstripWidth(LINE_IMPEDANCE, substrate, frequency)));
  const slotWidth = feed.slotWidth ?? slotWidthFor(design);
  const slotLength =
    feed.slotLength ??
    closedForm(['feed', 'slotLength'], () => drawn(resonantSlotLength(frequency, slotWidth, stackup.core1)));
  const slotInset = feed.slotInset ?? drawn(slotWidth / 2 + process.routerDiameter / 2);
  // The open end's fringing field is worth about 0.4 substrate heights of line.
  const stubLength =
    feed.stubLength ??
    closedForm(['feed', 'stubLength'], () =>
      drawn(microstripLine(lineWidth, substrate, frequency).wavelength / 4 - 0.4 * substrate.height),
    );
  const step = feed.step ?? null;
  const occupied = Math.max(slotInset + stubLength + clearance + board.vent, step?.length ?? 0);
  const length = feed.length ?? roundTo(occupied + wavelength(frequency) / 3, 1);
  return { lineWidth, slotLength, slotWidth, slotInset, stubLength, length, step };
}

/** Two substrate heights from the line, the coplanar ground leaves its impedance all but unchanged. */
export function startLaunch({ launch, stackup, process }: Design, lineWidth: Millimetres): Dimensions['launch'] {
  const { padWidth = lineWidth, gap = Math.max(process.minSpace, drawn(2 * stackup.core1.thickness)) } =
    launch.connector;
  return { ...launch, connector: { ...launch.connector, padWidth, gap } };
}
