import { feedMetalLoss } from '../../src/analysis/solved/line-loss.js';
import type { Runner } from '../../src/cli/openems/run.js';
import { antennaTuning, feedTuning } from '../../src/cli/openems/tune.js';
import { type PartTuning, type Trial, tunePart } from '../../src/cli/openems/tune-part.js';
import type { Design } from '../../src/design/schema.js';
import { settingOf, sizesOf } from '../../src/synthesis/solved/stored.js';
import { synthesise } from '../../src/synthesis/synthesise.js';
import { templateDesign } from '../../test/support/boards.js';
import { solutionOf } from './solution.js';
import { store } from './store.js';

/** Where a part is to do more than its template's band asks: the published bands. */
const BANDS: Readonly<Record<string, Design['band']>> = {
  'reference-60ghz feed': [58.3, 62.3],
  'reference-60ghz antenna': [58.9, 62.3],
  'via-wall-60ghz feed': [58.3, 62.3],
  'via-wall-60ghz antenna': [58.9, 62.3],
};

/** A template with the sizes of its feed and its antennas left open. */
export function opened(template: string): Design {
  const design = templateDesign(template);
  const { slots, taper, sideLobe, pitch, isolation, isolationWidth } = design.array;
  return { ...design, feed: {}, array: { slots, taper, sideLobe, pitch, isolation, isolationWidth } };
}

const log = ({ density, sizes, reflections }: Trial): void =>
  console.log(
    `  mesh ${density} ${JSON.stringify(sizes)}\n    S11 ${reflections.map((each) => each.toFixed(1)).join(' ')}`,
  );

/** Tunes a template's feed or antenna, and stores the run that confirms it. A `flat` feed has no step in its floor. */
export async function tuneAndStore(
  template: string,
  kind: 'feed' | 'antenna',
  flat: boolean,
  run: Runner,
): Promise<void> {
  const open = opened(template);
  const design = { ...open, feed: flat ? { step: null } : {}, band: BANDS[`${template} ${kind}`] ?? open.band };
  const finish = async <Sizes>(tuning: PartTuning<Sizes>): Promise<void> => {
    const { sizes, traits, reflection, job, result } = await tunePart(tuning, run, {
      onProgress: () => undefined,
      onTrial: log,
    });
    const dimensions = tuning.apply(sizes);
    const { frequency, band } = dimensions;
    const solution = solutionOf(job, result, frequency);
    store(`${template}-${kind}${flat ? '-flat' : ''}`, {
      kind,
      frequency,
      setting: settingOf(kind, dimensions),
      sizes: sizesOf(kind, dimensions),
      traits,
      ...solution,
    });
    const level = (pair: readonly number[]): string => (20 * Math.log10(Math.hypot(...pair))).toFixed(2);
    const inBand = result.columns.filter((_, at) => job.frequencies[at] >= band[0] && job.frequencies[at] <= band[1]);
    const more = result.farField
      ? `broadside gain ${result.farField.across.map(([cut]) => level(cut[(cut.length - 1) / 2])).join(' ')} dBi`
      : `S21 ${inBand.map((rows) => level(rows[1][0])).join(' ')} dB, and ${feedMetalLoss(dimensions).toFixed(2)} dB more in the metal`;
    console.log(
      `  S11 at most ${reflection.toFixed(1)} dB from ${band.join(' to ')} GHz; ${more}; unsettled ${result.unsettled.toFixed(3)}`,
    );
  };
  const dimensions = synthesise(design);
  await (kind === 'feed' ? finish(feedTuning(design, dimensions)) : finish(antennaTuning(design, dimensions)));
}
