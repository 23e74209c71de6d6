import { bisect } from '../math/numeric.js';
import type { Gigahertz, Millimetres } from '../math/units.js';
import { cutoffFrequency, type Guide } from './guide.js';
import { brief, requireAtLeast, requirePositive } from './require.js';

/**
 * An air channel whose plated walls stop short of the lid. The gap is prepreg up to the via row, or air up to the paste.
 *
 *   |<- gapDepth ->|<---- width ---->|
 *   +--------------------------------------------+  lid
 *   | gapHeight                                  |
 *   +--------------+     height      +-----------+
 *                  +-----------------+              floor
 */
export interface AirFilledGuide {
  readonly width: Millimetres;
  readonly height: Millimetres;
  readonly gapHeight: Millimetres;
  readonly gapDepth: Millimetres;
  readonly gapPermittivity: number;
}

/**
 * How far outside the channel each wall lies electrically. The gap is a shorted parallel-plate line, so the cutoff is
 * the first transverse resonance: tan(ka/2) = (b/h) √e cot(k √e w).
 */
export function wallShift({ width, height, gapHeight, gapDepth, gapPermittivity }: AirFilledGuide): Millimetres {
  requirePositive({ width, height });
  requireAtLeast(0, { gapHeight, gapDepth });
  requireAtLeast(1, { gapPermittivity });
  if (gapHeight > height) {
    throw new RangeError(`The gap (${brief(gapHeight)} mm) cannot be higher than the channel (${brief(height)} mm).`);
  }
  if (gapHeight === 0 || gapDepth === 0) return 0;
  const index = Math.sqrt(gapPermittivity);
  // Multiplied out, so that it has no poles.
  const mismatch = (k: number): number =>
    gapHeight * Math.sin((k * width) / 2) * Math.sin(k * index * gapDepth) -
    height * index * Math.cos((k * width) / 2) * Math.cos(k * index * gapDepth);
  const resonance = bisect(mismatch, 0, Math.PI / Math.max(width, 2 * index * gapDepth));
  return (Math.PI / resonance - width) / 2;
}

/** The empty, solid-walled guide with the same cutoff. */
export function equivalentGuide(guide: AirFilledGuide): Guide {
  return { width: guide.width + 2 * wallShift(guide), height: guide.height, permittivity: 1 };
}

export function airFilledCutoff(guide: AirFilledGuide): Gigahertz {
  return cutoffFrequency(equivalentGuide(guide));
}
