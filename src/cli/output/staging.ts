import { copyFileSync, existsSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../../design/errors.js';

/** Changes to a folder that can all be taken back, because each is a rename within one disk. */
export interface Staging {
  /** A fresh path at which to prepare a file. It has no extension, so that no shop can take it for a Gerber. */
  readonly reserve: () => string;
  readonly move: (from: string, to: string) => void;
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 is never sent; it only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Clears away what killed runs left, and keeps two living ones from mixing their files. */
function clearOtherStages(folder: string): void {
  for (const name of readdirSync(folder)) {
    const pid = Number(/^\.afsiw-staging-(\d+)$/.exec(name)?.[1]);
    if (!pid || pid === process.pid) continue;
    const path = join(folder, name);
    if (isRunning(pid)) {
      throw new InputError(`Another afsiw is writing to ${folder}.`, `Wait for it; if there is none, delete ${path}.`);
    }
    rmSync(path, { recursive: true, force: true });
  }
}

/** Removes `folder` and then its parents for as long as they are empty, up to but not including `root`. */
export function pruneEmpty(folder: string, root: string): void {
  for (let path = resolve(folder); path !== resolve(root); path = dirname(path)) {
    try {
      rmdirSync(path);
    } catch {
      return;
    }
  }
}

/** Runs `work` on `folder`, making it if need be. If `work` throws, every move is undone. */
export function withStaging(folder: string, work: (staging: Staging) => void): void {
  const stage = join(folder, `.afsiw-staging-${process.pid}`);
  const undo: (() => void)[] = [];
  let count = 0;
  const reserve = (): string => join(stage, String(count++));
  const makeFolder = (path: string): void => {
    const first = mkdirSync(resolve(path), { recursive: true });
    if (first !== undefined) undo.push(() => pruneEmpty(path, dirname(first)));
  };
  const move = (from: string, to: string): void => {
    makeFolder(dirname(to));
    // A file in the way is copied rather than moved aside, so that its path is never empty.
    const backup = existsSync(to) ? reserve() : undefined;
    if (backup !== undefined) copyFileSync(to, backup);
    renameSync(from, to);
    undo.push(() => (backup === undefined ? renameSync(to, from) : renameSync(backup, to)));
  };
  const discard = (): void => rmSync(stage, { recursive: true, force: true });
  try {
    makeFolder(folder);
    // Should a move fail to be undone, this step is never reached, and the old files stay in the stage.
    undo.push(discard);
    mkdirSync(stage, { recursive: true });
    clearOtherStages(folder);
    work({ reserve, move });
  } catch (error) {
    for (const step of undo.toReversed()) step();
    throw error;
  }
  discard();
}
