import { add, type Complex, complex, magnitude, multiply, polar } from '../math/complex.js';
import { sinc } from '../math/numeric.js';
import { type Decibels, type Degrees, type Gigahertz, type Millimetres, roundTo, toRadians } from '../math/units.js';
import type { SMatrix } from '../network/s-parameters.js';
import { beamAngle, gratingLobes } from '../physics/array.js';
import { butlerSteps } from '../physics/butler.js';
import { wavenumber } from '../physics/guide.js';
import type { Beam } from './performance.js';

const STEP: Degrees = 0.05;
const ANGLES: readonly Degrees[] = Array.from({ length: 180 / STEP + 1 }, (_, index) => roundTo(index * STEP - 90, 2));
/** Every tenth sample is enough to draw. */
const DRAWN_EVERY = 10;
const FLOOR: Decibels = -80;

/**
 * Across the row, a slot antenna is taken for an evenly lit aperture one pitch wide. The published one comes near
 * that: 14.7 dBi, where its cell of 3.95 by 20 mm allows 16. Coupling between antennas is left out.
 */
function levelAt(waves: readonly Complex[], pitchPhase: number, angle: Degrees): Decibels {
  const lead = pitchPhase * Math.sin(toRadians(angle));
  const sum = waves.reduce((total, wave, index) => add(total, multiply(wave, polar(1, index * lead))), complex(0));
  return Math.max(FLOOR, 10 * Math.log10((magnitude(sum) * sinc(lead / 2)) ** 2 / waves.length));
}

/** How far from a peak the level has fallen by 3 dB, or the horizon is reached. */
function halfWidth(levels: readonly Decibels[], peak: number, way: 1 | -1): Degrees {
  let at = peak;
  while (levels[at + way] > levels[peak] - 10 * Math.log10(2)) at += way;
  return (Math.abs(at - peak) + 0.5) * STEP;
}

/** The beam of each input of a Butler matrix whose outputs feed antennas `pitch` apart. */
export function beamsOf(matrix: SMatrix, pitch: Millimetres, frequency: Gigahertz): Beam[] {
  const order = matrix.length / 2;
  const pitchPhase = wavenumber(frequency) * pitch;
  return butlerSteps(order).map((step, input): Beam => {
    const waves = matrix.slice(order).map((row) => row[input]);
    const levels = ANGLES.map((angle) => levelAt(waves, pitchPhase, angle));
    const peaks = levels
      .flatMap((level, at) => (level > (levels[at - 1] ?? -Infinity) && level >= (levels[at + 1] ?? FLOOR) ? at : []))
      .sort((a, b) => levels[b] - levels[a]);
    const [main, ...lesser] = peaks;
    // A peak belongs to a full lobe of the array if it lies between that lobe's first nulls.
    const apart = (at: number, angle: Degrees): number =>
      Math.abs(Math.sin(toRadians(ANGLES[at])) - Math.sin(toRadians(angle))) * pitchPhase;
    const steering = { pitch, step, frequency };
    const grating = [beamAngle(steering) ?? [], gratingLobes(steering)]
      .flat()
      .flatMap((angle) => lesser.find((at) => apart(at, angle) < (2 * Math.PI) / order) ?? []);
    const side = lesser.find((at) => !grating.includes(at));
    return {
      input,
      angle: ANGLES[main],
      width: halfWidth(levels, main, 1) + halfWidth(levels, main, -1),
      level: levels[main],
      sideLobe: side === undefined ? undefined : levels[side] - levels[main],
      gratingLobes: grating.map((at) => ({ angle: ANGLES[at], level: levels[at] - levels[main] })),
      pattern: ANGLES.flatMap((angle, at) => (at % DRAWN_EVERY === 0 ? [[angle, levels[at]] as const] : [])),
    };
  });
}
