import { type Build, type BuildOptions, build } from '../build.js';
import type { Design } from '../design/schema.js';
import { withProgress } from './progress.js';
import { note } from './terminal.js';

/** All that `build` makes of a design, with its progress shown. */
export async function buildProducts(design: Design, { tune, force }: BuildOptions = {}): Promise<Build> {
  const made = await withProgress('Building', (onProgress) => build(design, { tune, force, onProgress }));
  made.missed.forEach(note);
  return made;
}
