import type { Command } from 'commander';
import { noTuneFlag, replaceFlag } from './flags.js';
import type { FolderOptions } from './output/write-folder.js';
import { note } from './terminal.js';

/** What the commands that write fabrication files share. */
export interface WriteOptions {
  readonly out?: string;
  readonly force?: boolean;
  readonly overwrite?: boolean;
  readonly json?: boolean;
}

/** Passing over a broken rule and losing an edited file are different risks, so each has its own flag. */
export const addWriteOptions = (command: Command, folder: string): Command =>
  command
    .option('-o, --out <dir>', `the folder to write (default: ${folder})`)
    .addOption(noTuneFlag())
    .option('--force', 'write the fabrication files even if a design rule is broken')
    .addOption(replaceFlag('--overwrite'))
    .option('--json', 'print the report as JSON');

export const writeOptionsOf = (command: string, { overwrite }: WriteOptions): FolderOptions => ({
  command,
  force: overwrite,
  forceFlag: '--overwrite',
});

export function refuseFabrication(): void {
  note('The design breaks a rule, so there are no fabrication files. Mend it, waive the finding, or add --force.');
  process.exitCode = 1;
}
