import { createHash } from 'node:crypto';
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { OutputFile } from '../../export/output-file.js';
import { attempt } from '../system-error.js';

/** Records what afsiw wrote into a folder: the only files that it may later replace or remove. */
export const MANIFEST = '.afsiw-files.json';

export interface Written {
  readonly path: string;
  readonly command: string;
  readonly sha256: string;
}

const sha256 = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

export const recordOf = ({ path, bytes }: OutputFile, command: string): Written => ({
  path,
  command,
  sha256: sha256(bytes),
});

/** A folder may come from someone else, so an entry counts only if its path stays inside. */
function isWritten(entry: Partial<Written> | null): entry is Written {
  if (typeof entry?.path !== 'string' || typeof entry.command !== 'string') return false;
  return entry.path.split('/').every((part) => part !== '' && part !== '..' && !part.includes('\\'));
}

/** A missing or damaged manifest vouches for nothing, which errs towards keeping files. */
export function readManifest(folder: string): Written[] {
  try {
    return JSON.parse(readFileSync(join(folder, MANIFEST), 'utf8')).files.filter(isWritten);
  } catch {
    return [];
  }
}

export const formatManifest = (files: readonly Written[]): string => `${JSON.stringify({ files }, null, 2)}\n`;

/** Whether there is something at `path` that afsiw did not write, or that has changed since. */
export function isUsersFile(folder: string, path: string, manifest: readonly Written[]): boolean {
  const target = join(folder, path);
  if (!existsSync(target)) return false;
  // Windows and macOS find the old file under a name that has changed only its case.
  const known = manifest.filter((entry) => entry.path.toLowerCase() === path.toLowerCase());
  if (known.length === 0 || !lstatSync(target).isFile()) return true;
  const hash = sha256(attempt(`read ${target}`, () => readFileSync(target)));
  return !known.some((entry) => entry.sha256 === hash);
}
