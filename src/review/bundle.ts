import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The code of browser/, ready to be put inside a page. */
export interface BrowserBundle {
  readonly script: string;
  readonly style: string;
  /** What `view` adds to the page. */
  readonly liveScript: string;
  /** That of three.js, which must go wherever its code goes. */
  readonly licence: string;
}

async function bundle(): Promise<BrowserBundle> {
  const { build } = await import('esbuild');
  const folder = fileURLToPath(new URL('browser', import.meta.url));
  const licence = join(createRequire(import.meta.url).resolve('three'), '../../LICENSE');
  const { outputFiles } = await build({
    absWorkingDir: folder,
    entryPoints: { script: 'main.ts', style: 'page.css', live: 'live.ts', licence },
    loader: { '': 'copy' },
    outdir: 'unwritten',
    write: false,
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
  });
  const text = Object.fromEntries(outputFiles.map((file) => [basename(file.path), file.text]));
  return { script: text['script.js'], style: text['style.css'], liveScript: text['live.js'], licence: text.licence };
}

let bundled: Promise<BrowserBundle> | undefined;

/** This runs only from source: scripts/bundle-review.ts replaces the compiled module with its result. */
export function browserBundle(): Promise<BrowserBundle> {
  bundled ??= bundle();
  return bundled;
}
