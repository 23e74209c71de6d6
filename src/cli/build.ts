import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import type { Design } from '../design/schema.js';
import { fileStem } from '../export/file-name.js';
import { type OutputFile, textFile } from '../export/output-file.js';
import { type DesignOptions, designCommand, withDesign } from './design-input.js';
import { isUsersFile, readManifest, recordOf } from './output/manifest.js';
import { writeFolder } from './output/write-folder.js';
import { examples, note, print } from './terminal.js';

interface BuildOptions extends DesignOptions {
  readonly out?: string;
  readonly force?: boolean;
}

const PINNED = 'design.yaml';
const PINNED_ASIDE = 'design.pinned.yaml';

/** Whoever builds into the folder that holds the design wants a design.yaml they wrote or edited to stay as it is. */
function keepsOwnDesign(folder: string, source: string, pinned: OutputFile): boolean {
  const known = [...readManifest(folder), recordOf(pinned, 'build')];
  return isUsersFile(folder, PINNED, known) && realpathSync(dirname(source)) === realpathSync(folder);
}

async function build(design: Design, source: string, { out, force }: BuildOptions): Promise<void> {
  const { synthesise } = await import('../synthesis/synthesise.js');
  const { asWritten, writeDesign } = await import('../design/write.js');
  const dimensions = asWritten(synthesise(design));
  const pinned = textFile(PINNED, writeDesign(dimensions));
  const { layOut } = await import('../layout/lay-out.js');
  const board = layOut(dimensions);
  const { exportBoard } = await import('../export/files.js');
  const { summarise } = await import('./summary.js');

  const folder = out ?? join('output', fileStem(dimensions.name));
  const exported = await exportBoard(board);
  const aside = keepsOwnDesign(folder, source, pinned);
  const files = [aside ? { ...pinned, path: PINNED_ASIDE } : pinned, ...exported];
  await writeFolder(folder, files, { command: 'build', force, keep: aside ? [PINNED] : [] });
  if (aside) note(`${join(folder, PINNED)} is yours and was left alone. The pinned design is ${PINNED_ASIDE}.`);
  print(summarise(board, folder, files));
}

export function buildCommand(): Command {
  return designCommand('build')
    .description('Lay out the board, and write its fabrication and CAD files')
    .option('-o, --out <dir>', 'the folder to write (default: output/NAME)')
    .option('--force', 'replace files in the way that afsiw did not write, or that were edited since')
    .addHelpText(
      'after',
      examples('afsiw build reference-60ghz', 'afsiw build array.yaml --set array.slots=6 --out six'),
    )
    .action((source: string, options: BuildOptions) =>
      withDesign(source, options, (design, path) => build(design, path, options)),
    );
}
