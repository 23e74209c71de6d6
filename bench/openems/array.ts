import { wholeBoardLines } from '../../src/analysis/solved/lines.js';
import { wholeBoardOf } from '../../src/analysis/solved/whole-board.js';
import type { Runner } from '../../src/cli/openems/run.js';
import type { Dimensions } from '../../src/design/schema.js';
import { jobOf } from '../../src/export/openems/job-of.js';
import { fieldProblemOf } from '../../src/layout/field-problem.js';
import { layOut } from '../../src/layout/lay-out.js';
import { linearSweep } from '../../src/network/s-parameters.js';
import { solveHere } from '../../src/solver/solve.js';
import { settingOf, sizesOf } from '../../src/synthesis/solved/stored.js';
import { synthesise } from '../../src/synthesis/synthesise.js';
import { opened } from './parts.js';
import { solutionOf } from './solution.js';
import { store } from './store.js';

/** Table 5.4 and 5.5 of the thesis, for inputs 1 to 4. It gives no gain for rows of vias. */
const PUBLISHED: Readonly<Record<string, string>> = {
  slot: '20.43, 16.67, 16.44, 20.38 dBi at 8°, -27°, 27°, -8°',
  none: '15.27, 16.51, 16.80, 15.39 dBi at 8°, -26°, 28°, -7°',
};

/**
 * A template's tuned antennas in their row, driven by its matrix. Half of the ports are driven, and the others taken as
 * their mirror images, which is exact but for the side that each first slot lies on.
 */
export async function solveArray(
  template: string,
  isolation: Dimensions['array']['isolation'] | undefined,
  run: Runner,
): Promise<void> {
  const tuned = synthesise(opened(template));
  const dimensions = { ...tuned, array: { ...tuned.array, isolation: isolation ?? tuned.array.isolation } };
  const { frequency, band, matrix, array } = dimensions;
  const frequencies = linearSweep(
    Math.min(band[0], (58 * frequency) / 60),
    Math.max(band[1], (63 * frequency) / 60),
    21,
  );
  const drives = Array.from({ length: matrix.order / 2 }, (_, port) => port);
  const job = jobOf(layOut({ ...dimensions, part: 'antennas' }), { scope: 'array', frequencies, drives });
  const result = await run(job);
  const solution = solutionOf(job, result, frequency);
  const board = layOut(dimensions);
  const network = solveHere(
    fieldProblemOf(board),
    [...new Set([...frequencies, frequency, ...band])].sort((a, b) => a - b),
  );
  const whole = wholeBoardOf(board, network, { array: solution });
  console.log(wholeBoardLines(whole).join('\n'));
  const feedLoss = whole.parts.find(({ part }) => part === 'feed')?.loss ?? 0;
  console.log(
    `  From the matrix's inputs: ${whole.beams.map(({ gain }) => (gain + feedLoss).toFixed(1)).join(', ')} dBi; unsettled ${result.unsettled.toFixed(3)}`,
  );
  if (template === 'reference-60ghz' && array.isolation in PUBLISHED)
    console.log(`  Published: ${PUBLISHED[array.isolation]}`);
  store(`${template}-array-${array.isolation}`, {
    kind: 'array',
    frequency,
    setting: settingOf('array', dimensions),
    sizes: sizesOf('array', dimensions),
    traits: {},
    ...solution,
  });
}
