import { existsSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../design/errors.js';
import { attempt } from '../system-error.js';
import { uninterrupted } from './uninterrupted.js';

/** Puts the whole of `content` at `path`, or leaves what was there. */
export function replaceFile(path: string, content: string | Uint8Array): void {
  const draft = join(dirname(path), `.afsiw-${process.pid}.tmp`);
  try {
    writeFileSync(draft, content, { flush: true });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

export function refuseExisting(path: string, force: boolean): void {
  if (!existsSync(path)) return;
  if (statSync(path).isDirectory()) throw new InputError(`${path} is a folder.`, 'Name a file.');
  if (force) return;
  throw new InputError(`${path} already exists.`, 'Give another name, or add --force to replace it.');
}

/** Writes one file that the user named. One that exists is replaced only with `force`. */
export async function writeFile(path: string, content: string | Uint8Array, force: boolean): Promise<void> {
  refuseExisting(path, force);
  await uninterrupted(() =>
    attempt(`write ${path}`, () => {
      mkdirSync(dirname(path), { recursive: true });
      replaceFile(path, content);
    }),
  );
}
