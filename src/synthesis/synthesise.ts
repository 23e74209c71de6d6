import type { Design, Dimensions } from '../design/schema.js';
import { wallShiftOf } from '../layout/cavity.js';
import { refuseImpossibleGuide } from '../layout/feasible.js';
import { roundTo } from '../math/units.js';
import { wavelength } from '../physics/guide.js';
import { startMatrix } from './matrix.js';
import { drawn } from './sizes.js';
import { type Lanes, startArray, startFanout, startFeed, startLaunch } from './terminals.js';

/** The published proportions, in free-space wavelengths. */
const GUIDE_WIDTH = 0.56;
const LANE_PITCH = 0.79;
const VIA_DIAMETER = 0.05;

/** Laminate between a wall via and the routed cavity, in millimetres. */
const VIA_TO_ROUT = 0.15;

/** Drills come in steps of 0.05. */
const stockDrill = (diameter: number): number => Math.round(20 * diameter) / 20;

function startVias({ vias, frequency, process }: Design): Dimensions['vias'] {
  const diameter = vias.diameter ?? Math.max(process.minDrill, stockDrill(VIA_DIAMETER * wavelength(frequency)));
  return {
    diameter,
    // A wall needs some freedom between the closest and the widest spacing to turn corners and close on itself.
    pitch: vias.pitch ?? drawn(Math.max(1.6 * diameter, diameter + process.minHoleGap + 0.05)),
    offset: vias.offset ?? roundTo(diameter / 2 + process.plating + VIA_TO_ROUT, 4),
  };
}

function startLanes(design: Design): Lanes {
  const { guide, array, frequency, process } = design;
  const width = guide.width ?? drawn(GUIDE_WIDTH * wavelength(frequency));
  refuseImpossibleGuide(width, frequency, process.routerDiameter);
  const vias = startVias(design);
  return {
    width,
    electricalWidth: width + 2 * wallShiftOf(width, { ...design, vias }),
    pitch: array.pitch ?? Math.max(drawn(LANE_PITCH * wavelength(frequency)), roundTo(width + process.minWeb, 6)),
    vias,
  };
}

/** Fills in every size that the design leaves open, from closed forms. Pinned sizes are never changed. */
export function synthesise(design: Design): Dimensions {
  const { frequency } = design;
  const lanes = startLanes(design);
  const fanout = startFanout(design, lanes);
  const feed = startFeed(design, fanout.clearance);
  return {
    ...design,
    name: design.name ?? 'board',
    band: design.band ?? [roundTo(0.975 * frequency, 6), roundTo(1.025 * frequency, 6)],
    guide: { width: lanes.width, length: design.guide.length ?? drawn(4 * wavelength(frequency)) },
    matrix: startMatrix(design, lanes),
    array: startArray(design, lanes),
    feed,
    fanout,
    launch: startLaunch(design, feed.lineWidth),
    vias: lanes.vias,
  };
}
