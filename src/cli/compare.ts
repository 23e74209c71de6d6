import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../design/errors.js';
import type { Design } from '../design/schema.js';
import { fileStem } from '../export/file-name.js';
import type { Assembled } from '../network/measured.js';
import { type DesignOptions, designCommand, withDesign } from './design-input.js';
import { dimensionsOf, type TuneOption } from './dimensions.js';
import { noTuneFlag } from './flags.js';
import { writeFolder } from './output/write-folder.js';
import { withProgress } from './progress.js';
import { examples, note, print, twoColumns } from './terminal.js';

interface CompareOptions extends DesignOptions, TuneOption {
  readonly out?: string;
  readonly fit: boolean;
  readonly force?: boolean;
  readonly json?: boolean;
}

/** Each argument is a file of all the ports, or `FILE:1,5` with the board's port for each of the file's. */
async function readMeasurements(written: readonly string[], size: number): Promise<Assembled> {
  const { portsOf, readNetwork, requireSameSweep } = await import('./read-network.js');
  const { assemble } = await import('../network/measured.js');
  const measurements = written.map((argument) => {
    const [, path = argument, list] = (!existsSync(argument) && /^(.+):(\d+(?:,\d+)*)$/.exec(argument)) || [];
    const network = readNetwork(path);
    const ports = list?.split(',').map((port) => Number(port) - 1) ?? [...Array(size).keys()];
    if (
      ports.length !== portsOf(network) ||
      new Set(ports).size < ports.length ||
      ports.some((port) => port < 0 || port >= size)
    ) {
      throw new InputError(
        `${argument} is a ${portsOf(network)}-port, and does not name as many different ports of this ${size}-port.`,
        `Put the board's port for each of the file's after its name, as ${path}:1,${Math.floor(size / 2) + 1}.`,
      );
    }
    return { path, network, ports };
  });
  const [first] = measurements;
  for (const { path, network } of measurements) requireSameSweep(path, network, first.path, first.network);
  return assemble(size, measurements);
}

async function compare(design: Design, files: readonly string[], options: CompareOptions): Promise<void> {
  const { layOut } = await import('../layout/lay-out.js');
  const { fieldProblemOf } = await import('../layout/field-problem.js');
  const { compareWith } = await import('../analysis/lab/comparison.js');
  const { comparisonFiles, comparisonReport, comparisonRows } = await import('../export/comparison.js');
  const dimensions = await dimensionsOf(design, options);
  const board = layOut(dimensions);
  const measured = await readMeasurements(files, fieldProblemOf(board).ports.length);
  const comparison = await withProgress('Comparing', (update) =>
    compareWith(board, measured, {
      fit: options.fit,
      onProgress: (fraction) => update('fitting the walls and the loss', fraction),
    }),
  );
  const folder = options.out ?? join('output', `${fileStem(dimensions.name)}-compare`);
  await writeFolder(folder, comparisonFiles(comparison, measured, dimensions), {
    command: 'compare',
    force: options.force,
  });
  note(`Wrote ${folder}`);
  print(
    options.json
      ? JSON.stringify(comparisonReport(comparison, dimensions), null, 2)
      : twoColumns(comparisonRows(comparison, dimensions)),
  );
}

export function compareCommand(): Command {
  return designCommand('compare')
    .description('Hold measured or 3D-solved S-parameters against the prediction, and fit the wall offset and loss')
    .argument(
      '<files...>',
      'Touchstone files, referred to the reference planes; FILE:1,5 names the ports of a part of them',
    )
    .option('-o, --out <dir>', 'the folder to write (default: output/NAME-compare)')
    .option('--no-fit', 'only overlay; do not fit the wall offset and loss')
    .addOption(noTuneFlag())
    .option('--force', 'replace files in the way that afsiw did not write')
    .option('--json', 'print the result as JSON')
    .addHelpText(
      'after',
      examples('afsiw compare design.yaml hfss.s8p', 'afsiw compare design.yaml a.s2p:1,5 b.s2p:1,6'),
    )
    .action((source: string, files: string[], options: CompareOptions) =>
      withDesign(source, options, (design) => compare(design, files, options)),
    );
}
