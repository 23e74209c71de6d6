import { InputError } from '../../design/errors.js';
import { FINE_MESH } from '../../export/openems/files.js';
import { cellsOf } from '../../export/openems/job.js';
import { jobOf } from '../../export/openems/job-of.js';
import { resultsOf } from '../../export/openems/results.js';
import type { Board } from '../../layout/board.js';
import type { Gigahertz } from '../../math/units.js';
import { scopesOf } from '../../model/scope.js';
import { cutoffFrequency } from '../../physics/guide.js';
import { startLanes } from '../../synthesis/lanes.js';
import { withProgress } from '../progress.js';
import type { Outcome } from '../results.js';
import { openEmsRunner } from './run.js';

export interface OpenEmsOptions {
  /** A scope of the 3D model. By default the board's own part; for a whole array, one antenna. */
  readonly scope?: string;
  readonly sweep?: readonly Gigahertz[];
  /** `normal` is the mesh that results are confirmed on, `draft` the one that tuning uses. */
  readonly accuracy?: 'draft' | 'normal' | 'fine';
}

const DENSITY = { draft: 1, normal: FINE_MESH, fine: 2 };
/** About 6 GB of memory, and hours for each port. */
const MOST_CELLS = 50e6;

function defaultScope(board: Board): string {
  const { part } = board.dimensions;
  if (part === 'array' || part === 'antennas') return part === 'array' ? 'antenna' : 'array';
  const scopes = scopesOf(board);
  return [part, 'matrix', 'fanout'].find((scope) => scopes.includes(scope)) ?? part;
}

function refuseSweep({ dimensions }: Board, sweep: readonly Gigahertz[]): void {
  const cutoff = cutoffFrequency(startLanes(dimensions).guide);
  const [lowest, highest] = [Math.ceil(102 * cutoff) / 100, Math.floor(200 * cutoff) / 100];
  if (sweep.every((frequency) => frequency >= lowest && frequency <= highest)) return;
  throw new InputError(
    "The ports of the openEMS model need the guide's first mode, and no other.",
    `Sweep within ${lowest} to ${highest} GHz.`,
  );
}

/** Solves one scope of a board in openEMS. The outcome is for `deliver`: Touchstone, plots, the model and the figures. */
export async function simulateInOpenEms(board: Board, options: OpenEmsOptions = {}): Promise<Outcome> {
  const { scope = defaultScope(board), sweep, accuracy = 'normal' } = options;
  if (sweep) refuseSweep(board, sweep);
  const job = jobOf(board, { scope, density: DENSITY[accuracy], frequencies: sweep, layered: accuracy === 'fine' });
  const millions = (cellsOf(job) / 1e6).toPrecision(2);
  if (cellsOf(job) > MOST_CELLS)
    throw new InputError(
      `The ${scope} needs ${millions} million cells.`,
      'Solve a smaller scope, or use --accuracy draft.',
    );

  const stage = `${scope}, ${job.drives.length} × ${millions} million cells`;
  const result = await withProgress('openEMS', (update) => openEmsRunner()(job, (done) => update(stage, done)));
  return { name: board.dimensions.name, ...resultsOf(board, job, result) };
}
