import { type Stats, unwatchFile, watchFile } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../design/errors.js';
import { readDesign } from '../../design/read.js';
import { DOCUMENT_LIMITS } from '../../design/syntax.js';
import { REVIEW_PATH } from '../../review/page.js';
import { type DesignOptions, withDesign } from '../design-input.js';
import type { TuneOption } from '../dimensions.js';
import { buildProducts } from '../products.js';
import { readTextFile } from '../read-text.js';
import { note } from '../terminal.js';
import { type PageServer, servePage } from './server.js';

export interface ViewOptions extends DesignOptions, TuneOption {
  readonly port?: number;
}

/** Polling follows a name and not a file, so it survives editors that replace the file, links and network drives. */
const POLL_MILLISECONDS = 200;

/** The process file that a design names, if any. A loaded design has taken in its values and no longer says. */
function processFiles(path: string, { set }: DesignOptions): string[] {
  const named: string[] = [];
  try {
    readDesign(readTextFile(path, DOCUMENT_LIMITS.bytes), path, set, (shop) => {
      named.push(resolve(dirname(path), shop));
      return { text: '{}', file: shop };
    });
  } catch (error) {
    // The build reports it.
    if (!(error instanceof InputError)) throw error;
  }
  return named;
}

/** Serves the design's review page and keeps it up to date. A design that is bad from the start is refused. */
export async function followDesign(
  source: string,
  options: ViewOptions,
): Promise<Pick<PageServer, 'url' | 'closed' | 'close'>> {
  const server = await servePage(options.port ?? 0);
  const watched = new Set<string>();
  const watch = (path: string): void => {
    if (watched.has(resolve(path))) return;
    watched.add(resolve(path));
    watchFile(resolve(path), { interval: POLL_MILLISECONDS }, changed);
  };
  let designFile = source;
  const watchInputs = (): void => [designFile, ...processFiles(designFile, options)].forEach(watch);
  const close = (): void => {
    for (const path of watched) unwatchFile(path, changed);
    server.close();
  };

  const build = (): Promise<void> =>
    withDesign(source, options, async (design, path) => {
      designFile = path;
      watchInputs();
      const { files } = await buildProducts(design, { tune: options.tune });
      const page = files.find((file) => file.path === REVIEW_PATH);
      if (page === undefined) throw new Error(`The build made no ${REVIEW_PATH}.`);
      server.succeeded(page.bytes);
    });

  async function rebuild(): Promise<void> {
    waiting = false;
    server.building();
    // The news must leave before the build takes the thread.
    await setImmediate();
    try {
      await build();
      note('Rebuilt.');
    } catch (error) {
      // The mistake may lie in a process file that no good design has named yet.
      watchInputs();
      const known = error instanceof InputError;
      const message = known ? error.message : `This is a fault in afsiw: ${(error as Error).stack ?? error}`;
      note(message);
      server.failed(message);
    }
  }

  // One build at a time; any number of saves during it lead to one more.
  let waiting = false;
  let latest = build();
  function changed(now: Stats, before: Stats): void {
    const neverThere = now.nlink === 0 && before.nlink === 0;
    if (waiting || neverThere) return;
    waiting = true;
    latest = latest.then(rebuild, () => undefined);
  }
  await latest.catch((error) => {
    close();
    throw error;
  });
  return { url: server.url, closed: server.closed, close };
}
