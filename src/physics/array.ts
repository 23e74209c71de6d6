import { type Degrees, type Gigahertz, type Millimetres, toDegrees, toRadians, wrapDegrees } from '../math/units.js';
import { wavelength } from './guide.js';
import { brief, requireFinite, requirePositive, requireWhole } from './require.js';

/**
 * A row of equally fed elements. Angles count from broadside, positive towards the last element, so a negative step
 * steers to a positive angle. Behind a Butler matrix the last element is the one at -y.
 */
export interface Steering {
  readonly pitch: Millimetres;
  /** The phase of an element less that of the one before it. */
  readonly step: Degrees;
  readonly frequency: Gigahertz;
}

/** The phase that one pitch is worth at end-fire. */
function pitchPhase({ pitch, step, frequency }: Steering): Degrees {
  requirePositive({ pitch });
  requireFinite({ phaseStep: step });
  return (360 * pitch) / wavelength(frequency);
}

/** The field of isotropic elements at `angle`, 1 at a full lobe (eq. 2.33). */
export function arrayFactor(elements: number, steering: Steering, angle: Degrees): number {
  requireWhole(1, { elementCount: elements });
  requireFinite({ angle });
  // Wrapped, so that a grating lobe is the same 0/0 as the main beam.
  const half = toRadians(wrapDegrees(pitchPhase(steering) * Math.sin(toRadians(angle)) + steering.step)) / 2;
  return half === 0 ? 1 : Math.abs(Math.sin(elements * half) / (elements * Math.sin(half)));
}

/** The full lobe nearest broadside (eq. 2.55), or undefined where the pitch is too small for the step to radiate. */
export function beamAngle(steering: Steering): Degrees | undefined {
  const sine = -wrapDegrees(steering.step) / pitchPhase(steering);
  return Math.abs(sine) > 1 ? undefined : toDegrees(Math.asin(sine)) + 0;
}

/** The angles of the other full lobes, rising. */
export function gratingLobes(steering: Steering): Degrees[] {
  const reach = pitchPhase(steering);
  if (reach > 360 * 1000) {
    throw new RangeError(`A pitch of ${brief(reach / 360)} wavelengths has too many grating lobes to list.`);
  }
  const step = wrapDegrees(steering.step);
  const lobes: Degrees[] = [];
  for (let turn = Math.ceil((step - reach) / 360); 360 * turn - step <= reach; turn++) {
    if (turn !== 0) lobes.push(toDegrees(Math.asin(Math.max(-1, (360 * turn - step) / reach))));
  }
  return lobes;
}

/** The pitch at which the first grating lobe of this step appears, at end-fire. */
export function gratingFreePitch(step: Degrees, frequency: Gigahertz): Millimetres {
  requireFinite({ phaseStep: step });
  return wavelength(frequency) * (1 - Math.abs(wrapDegrees(step)) / 360);
}
