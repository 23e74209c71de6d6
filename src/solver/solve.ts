import { magnitude, subtract } from '../math/complex.js';
import type { Gigahertz } from '../math/units.js';
import type { SMatrix, SParameters } from '../network/s-parameters.js';
import { requirePositive, requireWhole } from '../physics/require.js';
import { boundaryOf } from './boundary.js';
import { type Discretised, discretise, meshFor } from './discretise.js';
import { type FieldMap, fieldOf } from './field.js';
import { defaultThreads } from './pool.js';
import { portWarnings } from './ports.js';
import type { FieldProblem } from './problem.js';
import { type Advance, sweepHere, sweepOnThreads } from './sweep.js';

export { checkProblem } from './boundary.js';
export type { FieldMap } from './field.js';

export type Accuracy = 'draft' | 'normal' | 'fine';

export interface SolveOptions {
  /** 'normal' if absent. */
  readonly accuracy?: Accuracy;
  /** Also map the field at this frequency. */
  readonly fieldsAt?: Gigahertz;
  /** Solve a second time, at another order, and compare. */
  readonly estimateError?: boolean;
  /** The most to use. A small problem is solved on the calling thread. */
  readonly threads?: number;
  onProgress?(fraction: number): void;
}

export interface Solution extends SParameters {
  /** The largest error in any term of S at any frequency. */
  readonly errorEstimate?: number;
  readonly warnings: string[];
  readonly unknowns: number;
  readonly field?: FieldMap;
}

const LEVELS: Readonly<Record<Accuracy, number>> = { draft: -1, normal: 0, fine: +(process.env.FINE ?? 1) };
/** About a second. Below it, starting threads and compiling the solver in each costs more than they save. */
const WORTH_THREADS = 3e8;

function checkRequest(
  frequencies: readonly Gigahertz[],
  { accuracy = 'normal', fieldsAt, threads }: SolveOptions,
): void {
  if (frequencies.length === 0) throw new RangeError('There is no frequency to solve at: give at least one.');
  for (const [index, frequency] of frequencies.entries()) {
    requirePositive({ frequency });
    if (frequency <= frequencies[index - 1]) {
      throw new RangeError(`Frequencies must rise, but ${frequency} GHz follows ${frequencies[index - 1]} GHz.`);
    }
  }
  if (fieldsAt !== undefined) requirePositive({ fieldFrequency: fieldsAt });
  if (threads !== undefined) requireWhole(1, { threadCount: threads });
  if (!Object.hasOwn(LEVELS, accuracy))
    throw new RangeError(`The accuracy must be draft, normal or fine, not ${accuracy}.`);
}

function largestDifference(first: readonly SMatrix[], second: readonly SMatrix[]): number {
  let largest = 0;
  for (const [sample, matrix] of first.entries()) {
    for (const [to, row] of matrix.entries()) {
      for (const [from, term] of row.entries())
        largest = Math.max(largest, magnitude(subtract(term, second[sample][to][from])));
    }
  }
  return largest;
}

/** The whole solve. It yields each sweep to its caller, who may run it here or on threads. */
function* steps(
  problem: FieldProblem,
  frequencies: readonly Gigahertz[],
  options: SolveOptions,
): Generator<[Discretised, Advance], Solution, SMatrix[]> {
  const { accuracy = 'normal', fieldsAt, estimateError, onProgress } = options;
  checkRequest(frequencies, options);
  const boundary = boundaryOf(problem);
  const { height, permittivity, lossTangent, conductivity, roughness } = problem;
  const medium = { height, permittivity, lossTangent, conductivity, roughness };
  const highest = frequencies[frequencies.length - 1];
  const meshed = meshFor(boundary, medium, Math.max(highest, fieldsAt ?? 0));

  const total = 1 + (estimateError ? 0.5 : 0) + (fieldsAt === undefined ? 0 : 0.3);
  let [done, told] = [0, 0];
  const advanceBy =
    (share: number): Advance =>
    (fraction) => {
      done += (share * fraction) / total;
      if (done < told + 0.01 || done > 0.999) return;
      told = done;
      onProgress?.(done);
    };
  const level = LEVELS[accuracy];
  const discretised = discretise(meshed, frequencies, level);
  const matrices = yield [discretised, advanceBy(1)];
  let solution: Solution = {
    frequencies: [...frequencies],
    matrices,
    warnings: portWarnings(boundary.ports, medium, frequencies[0], highest),
    unknowns: discretised.equations.unknowns,
  };
  if (estimateError) {
    // The step from the order below bounds the error if each order at least halves it. A draft has no order below, and
    // on the same terms its error is at most twice the step to the order above.
    const other = yield [discretise(meshed, frequencies, accuracy === 'draft' ? level + 1 : level - 1), advanceBy(0.5)];
    solution = { ...solution, errorEstimate: (accuracy === 'draft' ? 2 : 1) * largestDifference(matrices, other) };
  }
  if (fieldsAt !== undefined)
    solution = { ...solution, field: fieldOf(meshed, fieldsAt, Math.max(level - 1, LEVELS.draft)) };
  onProgress?.(1);
  return solution;
}

/** As `solve`, on the calling thread. */
export function solveHere(
  problem: FieldProblem,
  frequencies: readonly Gigahertz[],
  options: SolveOptions = {},
): Solution {
  const run = steps(problem, frequencies, options);
  let step = run.next();
  while (!step.done) step = run.next(sweepHere(...step.value));
  return step.value;
}

/** The S-parameters of an H-plane circuit at rising frequencies. Bad input is a RangeError with its cause and place. */
export async function solve(
  problem: FieldProblem,
  frequencies: readonly Gigahertz[],
  options: SolveOptions = {},
): Promise<Solution> {
  const { threads = defaultThreads() } = options;
  const run = steps(problem, frequencies, options);
  let step = run.next();
  while (!step.done) {
    const [discretised, advance] = step.value;
    const shared = threads > 1 && discretised.root.work * discretised.bands.length > WORTH_THREADS;
    step = run.next(shared ? await sweepOnThreads(discretised, threads, advance) : sweepHere(discretised, advance));
  }
  return step.value;
}
