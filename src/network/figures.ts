import { decibels, divide, magnitude, phaseDegrees } from '../math/complex.js';
import { type Decibels, type Degrees, wrapDegrees } from '../math/units.js';
import { butlerSteps } from '../physics/butler.js';
import type { SMatrix } from './s-parameters.js';

/** The figures of merit of a Butler matrix. Each is the worst over all inputs, and larger is worse. */
export interface Figures {
  /** A step between neighbouring outputs, against the ideal. */
  readonly phaseError: Degrees;
  /** An output's power against the mean, either way. */
  readonly imbalance: Decibels;
  /** Any term from an input to an input. */
  readonly reflection: Decibels;
  /** Power that reaches no output (eq. 5.11). */
  readonly loss: Decibels;
}

/** For sentences. A unit brings the space that goes before it. */
export const FIGURE_WORDS = {
  phaseError: { name: 'Phase error', unit: '°' },
  imbalance: { name: 'Imbalance', unit: ' dB' },
  reflection: { name: 'Reflection', unit: ' dB' },
  loss: { name: 'Loss', unit: ' dB' },
} as const;

export const worstFigures = (all: readonly Figures[]): Figures => ({
  phaseError: Math.max(...all.map((each) => each.phaseError)),
  imbalance: Math.max(...all.map((each) => each.imbalance)),
  reflection: Math.max(...all.map((each) => each.reflection)),
  loss: Math.max(...all.map((each) => each.loss)),
});

/** The ports are the inputs, then the outputs, each from +y to -y. */
export function figuresOf(matrix: SMatrix): Figures {
  const order = matrix.length / 2;
  return worstFigures(
    butlerSteps(order).map((step, input) => {
      const waves = matrix.map((row) => row[input]);
      const outputs = waves.slice(order);
      const total = outputs.reduce((sum, wave) => sum + magnitude(wave) ** 2, 0);
      const steps = outputs.slice(1).map((wave, index) => phaseDegrees(divide(wave, outputs[index])));
      return {
        phaseError: Math.max(...steps.map((each) => Math.abs(wrapDegrees(each - step)))),
        imbalance: Math.max(...outputs.map((wave) => Math.abs(decibels(wave) - 10 * Math.log10(total / order)))),
        reflection: Math.max(...waves.slice(0, order).map(decibels)),
        loss: -10 * Math.log10(total),
      };
    }),
  );
}
