import { InputError } from '../design/errors.js';
import { type Gigahertz, roundTo } from '../math/units.js';
import type { Figures } from '../network/figures.js';
import { linearSweep } from '../network/s-parameters.js';
import { checkProblem } from '../solver/boundary.js';
import type { FieldProblem } from '../solver/problem.js';
import { actsAsButler, butlerFigures, matrixAt, worstOver } from './merit.js';
import type { AtCentreAndWorst, Simulation } from './performance.js';
import { asInputError, type SimulationOptions, simulate } from './simulation.js';
import { singleModeSpan } from './sweep-plan.js';

/** A bare outline has no design, so its sweep stands for the band. */
export interface OutlineResult extends Simulation {
  /** The middle point of the sweep. */
  readonly frequency: Gigahertz;
  /** If the outline acts as a Butler matrix or a coupler. */
  readonly figures?: AtCentreAndWorst<Figures>;
}

export interface OutlineOptions extends Pick<SimulationOptions, 'accuracy' | 'onProgress'> {
  /** Rising. The band in which every port carries one mode, if absent. */
  readonly frequencies?: readonly Gigahertz[];
  readonly fields?: boolean;
}

const USUAL_POINTS = 41;

function singleModeSweep(problem: FieldProblem): Gigahertz[] {
  try {
    checkProblem(problem);
  } catch (error) {
    throw asInputError(error);
  }
  const [first, last] = singleModeSpan(problem).map((edge) => roundTo(edge, 1));
  if (first < last) return linearSweep(first, last, USUAL_POINTS);
  throw new InputError('There is no band in which every port carries one mode.', 'Give one with --sweep.');
}

export async function simulateOutline(problem: FieldProblem, options: OutlineOptions = {}): Promise<OutlineResult> {
  const { frequencies = singleModeSweep(problem), fields, ...rest } = options;
  const frequency = frequencies[Math.floor(frequencies.length / 2)];
  const simulation = await simulate(problem, frequencies, {
    ...rest,
    estimateError: true,
    fieldsAt: fields ? frequency : undefined,
  });
  const { network } = simulation;
  if (!actsAsButler(network)) return { ...simulation, frequency };
  const figures = { centre: butlerFigures(matrixAt(network, frequency)), worst: worstOver(network.matrices) };
  return { ...simulation, frequency, figures, fields: simulation.fields.slice(0, problem.ports.length / 2) };
}
