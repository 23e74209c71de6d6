import { DesignError } from '../design/errors.js';
import type { Design, Dimensions } from '../design/schema.js';
import { type Millimetres, roundTo } from '../math/units.js';
import { microstripLine } from '../physics/microstrip.js';
import { resonantSlotLength } from '../physics/slots.js';
import { coverOf, slotWidthFor } from './antenna.js';
import type { Lanes } from './lanes.js';
import { lineWidthOf, substrateOf } from './launch.js';
import { closedForm, drawn } from './sizes.js';

/** The end of a taper that matches the fields of a filled guide is about this share of its width (Deslandes 2010). */
const TAPER_WIDTH = 0.4;

function startTaper(
  { feed, technology }: Design,
  lanes: Lanes,
  lineWidth: Millimetres,
  quarterWave: () => Millimetres,
): Dimensions['feed']['taper'] {
  if (technology === 'siw') {
    return feed.taper ?? { width: drawn(Math.max(lineWidth, TAPER_WIDTH * lanes.width)), length: drawn(quarterWave()) };
  }
  if (!feed.taper) return null;
  throw new DesignError(['feed', 'taper'], 'An air-filled guide is fed through a slot, not a taper.', 'Remove it.');
}

/** A 50 ohm line over a resonant slot beside the short, ending in a quarter-wave open stub; or, for `siw`, a taper. */
export function startFeed(design: Design, lanes: Lanes, clearance: Millimetres): Dimensions['feed'] {
  const { feed, frequency, board } = design;
  const substrate = substrateOf(design);
  const lineWidth = lineWidthOf(design);
  const quarterWave = (): Millimetres =>
    closedForm(['feed'], () => microstripLine(lineWidth, substrate, frequency).wavelength / 4);
  const slotWidth = feed.slotWidth ?? slotWidthFor(design, lanes);
  const slotLength =
    feed.slotLength ??
    closedForm(['feed', 'slotLength'], () => drawn(resonantSlotLength(frequency, slotWidth, coverOf(design))));
  const slotInset = feed.slotInset ?? drawn(slotWidth / 2 + lanes.medium.cutter / 2);
  // The open end's fringing field is worth about 0.4 substrate heights of line.
  const stubLength = feed.stubLength ?? drawn(Math.max(quarterWave() - 0.4 * substrate.height, slotWidth));
  const step = feed.step ?? null;
  const taper = startTaper(design, lanes, lineWidth, quarterWave);
  const occupied = taper
    ? lanes.width / 2
    : Math.max(slotInset + stubLength + clearance + board.vent, step?.length ?? 0);
  const length = feed.length ?? roundTo(occupied + lanes.wavelength / 3, 1);
  return { lineWidth, slotLength, slotWidth, slotInset, stubLength, length, step, taper };
}
