import { add, type Complex, complex, divide, scale, subtract } from '../math/complex.js';
import { type Degrees, type Ohms, type Radians, toDegrees, toRadians } from '../math/units.js';
import { brief, requireFinite, requirePositive } from './require.js';

/** A transmission line. Its `delay` is its electrical length, so its S21 has the phase -delay. */
export interface Line {
  readonly impedance: Ohms;
  readonly delay: Degrees;
}

/** Two equal lines (Z1, θ1) with a shorted stub (Z2, θ2) in shunt between them, at a junction of no size. */
export interface IdealStubShifter {
  readonly line: Line;
  readonly stub: Line;
}

export interface TwoPort {
  readonly s11: Complex;
  readonly s21: Complex;
}

/** The shifter that stands for the line `target` (Z3, θ3), given a choice of θ1 and Z2 (eq. 4.8, 4.9). */
export function idealStubShifter(target: Line, lineDelay: Degrees, stubImpedance: Ohms): IdealStubShifter {
  requirePositive({ targetImpedance: target.impedance, lineDelay, stubImpedance });
  requireFinite({ targetDelay: target.delay });
  const delay = toRadians(target.delay);
  const impedance = (target.impedance * Math.tan(delay / 2)) / Math.tan(toRadians(lineDelay));
  if (!(impedance > 0) || target.delay % 180 === 0 || lineDelay % 90 === 0) {
    throw new RangeError(
      `No line impedance makes a delay of ${brief(target.delay)}° from two lines of ${brief(lineDelay)}°: the ` +
        'tangents of the line delay and of half the target delay must be finite and have the same sign.',
    );
  }
  const reactance = (impedance ** 2 * target.impedance) / ((target.impedance ** 2 - impedance ** 2) * Math.sin(delay));
  return {
    line: { impedance, delay: lineDelay },
    stub: { impedance: stubImpedance, delay: toDegrees(shortedLineAngle(reactance / stubImpedance)) },
  };
}

/** The shortest shorted line with this normalised reactance. */
export function shortedLineAngle(reactance: number): Radians {
  const angle = Math.atan(reactance);
  return angle < 0 ? angle + Math.PI : angle;
}

/** A lossless, symmetric two-port from the normalised reactances of one half, cut open (even) and shorted (odd). */
export function fromHalves(evenReactance: number, oddReactance: number): TwoPort {
  const reflection = (reactance: number): Complex => divide(complex(-1, reactance), complex(1, reactance));
  const [even, odd] = [reflection(evenReactance), reflection(oddReactance)];
  return { s11: scale(add(even, odd), 0.5), s21: scale(subtract(even, odd), 0.5) };
}
