import { type Build, type BuildOptions, build } from '../build.js';
import type { Design } from '../design/schema.js';
import { startProgress } from './progress.js';
import { note } from './terminal.js';

/** All that `build` makes of a design, with its progress shown. */
export async function buildProducts(design: Design, { tune, force }: BuildOptions = {}): Promise<Build> {
  const progress = startProgress('Building');
  const made = await build(design, { tune, force, onProgress: progress.update }).finally(progress.done);
  made.missed.forEach(note);
  return made;
}
