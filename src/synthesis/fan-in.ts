import type { Design, Dimensions } from '../design/schema.js';
import { pathLength } from '../geometry/path.js';
import { type Millimetres, roundTo } from '../math/units.js';
import { fanInPath } from '../parts/fan-in.js';
import { phaseConstant, wavenumber } from '../physics/guide.js';
import type { Lanes } from './lanes.js';

/** The run of the bends for each unit that the outermost lane moves. At 8 no lane leans more than 15 degrees. */
const RUN_PER_SHIFT = 8;

/** Gentle bends, each as wide as gives it the phase of the innermost, which keeps the guide's width. */
export function startFanIn({ matrix, frequency }: Design, lanes: Lanes): Dimensions['matrix']['fanIn'] {
  if (matrix.fanIn === null || (matrix.fanIn === undefined && lanes.pitch === lanes.arrayPitch)) return null;
  const { width, guide } = lanes;
  const shift = ((matrix.order - 1) / 2) * Math.abs(lanes.pitch - lanes.arrayPitch);
  const length = matrix.fanIn?.length ?? roundTo(Math.max(RUN_PER_SHIFT * shift, 2 * lanes.wavelength) + width / 2, 1);
  const ends = { lanes: matrix.order, width, fromPitch: lanes.pitch, toPitch: lanes.arrayPitch };
  const bent = (lane: number): Millimetres => pathLength(fanInPath(ends, length, lane).slice(1, 3));
  const phase = phaseConstant(guide.width, frequency, guide.permittivity) * bent(matrix.order / 2 - 1);
  const widths = Array.from({ length: matrix.order / 2 }, (_, lane) => {
    const electrical = Math.PI / Math.sqrt(wavenumber(frequency, guide.permittivity) ** 2 - (phase / bent(lane)) ** 2);
    return roundTo(electrical - (guide.width - width), 3);
  });
  return { length, widths: matrix.fanIn?.widths ?? widths };
}
