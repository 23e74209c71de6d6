import { existsSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../design/errors.js';
import type { OutputFile } from '../../export/output-file.js';
import { attempt } from '../system-error.js';
import { formatManifest, isUsersFile, MANIFEST, readManifest, recordOf, type Written } from './manifest.js';
import { pruneEmpty, type Staging, withStaging } from './staging.js';
import { uninterrupted } from './uninterrupted.js';

export interface FolderOptions {
  /** What an earlier run of the same command wrote, and this one does not, is stale. Other commands' files stay. */
  readonly command: string;
  /** Also replace files in the way that afsiw did not write, or that were edited since. */
  readonly force?: boolean;
  /** The flag that sets `force`, if it is not `--force`. */
  readonly forceFlag?: string;
  /** Files that an earlier run wrote and that now belong to the user. */
  readonly keep?: readonly string[];
}

function refuseToLose(
  folder: string,
  paths: readonly string[],
  manifest: readonly Written[],
  options: FolderOptions,
): void {
  const { force = false, forceFlag = '--force' } = options;
  const theirs = paths.filter((path) => isUsersFile(folder, path, manifest)).map((path) => join(folder, path));
  const subfolder = theirs.find((path) => statSync(path).isDirectory());
  if (subfolder !== undefined) throw new InputError(`${subfolder} is a folder, where a file must go.`, 'Move it away.');
  if (force || theirs.length === 0) return;
  const list = theirs.slice(0, 3).join(', ') + (theirs.length > 3 ? ` and ${theirs.length - 3} more` : '');
  throw new InputError(
    `Writing here would lose what afsiw did not write, or what was edited since: ${list}.`,
    `Move that away, choose another --out, or add ${forceFlag} to lose it.`,
  );
}

function replaceFiles(
  folder: string,
  files: readonly OutputFile[],
  options: FolderOptions,
  staging: Staging,
): string[] {
  const { command, keep = [] } = options;
  const before = readManifest(folder).filter(({ path }) => !keep.includes(path));
  const written = files.map((file) => recordOf(file, command));
  const earlier = before.filter((entry) => entry.command === command);
  const paths = [...new Set([...earlier, ...written].map(({ path }) => path))];
  // Nothing is lost by replacing a file with its equal, so the new files vouch for the old as well.
  const known = [...before, ...written];
  refuseToLose(folder, paths, known, options);

  // Everything is on the disk before anything is touched; what follows only renames.
  const prepare = (content: Uint8Array | string): string => {
    const draft = staging.reserve();
    writeFileSync(draft, content, { flush: true });
    return draft;
  };
  const drafts = files.map(({ bytes }) => prepare(bytes));
  const interim = prepare(formatManifest(known));
  const final = prepare(formatManifest([...before.filter(({ path }) => !paths.includes(path)), ...written]));

  // Only a power cut or SIGKILL can stop this midway. The interim manifest then lets the next run clear up, and as
  // all old files leave before any new one comes, the folder never holds a mixture that could pass for a whole board.
  staging.move(interim, join(folder, MANIFEST));
  for (const old of paths.map((path) => join(folder, path)).filter(existsSync)) staging.move(old, staging.reserve());
  for (const [index, { path }] of files.entries()) staging.move(drafts[index], join(folder, path));
  staging.move(final, join(folder, MANIFEST));
  return paths;
}

/** Brings `folder` up to date with `files`, wholly or not at all, and leaves the user's own files as they are. */
export async function writeFolder(folder: string, files: readonly OutputFile[], options: FolderOptions): Promise<void> {
  if (folder === '' || (existsSync(folder) && !statSync(folder).isDirectory())) {
    throw new InputError(`"${folder}" is not a folder.`, 'Give --out a folder, new or existing.');
  }
  await uninterrupted(() =>
    attempt(`write to ${folder}`, () =>
      withStaging(folder, (staging) => {
        const touched = replaceFiles(folder, files, options, staging);
        for (const path of touched) pruneEmpty(dirname(join(folder, path)), folder);
      }),
    ),
  );
}
