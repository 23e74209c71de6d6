import type { Design, Dimensions } from '../design/schema.js';

export interface TuneOption {
  /** False for `--no-tune`: open sizes stay as the closed forms give them. */
  readonly tune?: boolean;
}

/** Pins all that a design leaves open. The result is what reading `design.yaml` back would give. */
export async function dimensionsOf(design: Design, _options: TuneOption = {}): Promise<Dimensions> {
  const { synthesise } = await import('../synthesis/synthesise.js');
  const { asWritten } = await import('../design/write.js');
  return asWritten(synthesise(design));
}
