import type { Command } from 'commander';
import type { Performance } from '../analysis/performance.js';
import { DocumentError, formatKey, InputError, quote } from '../design/errors.js';
import { parseFrequency, parseLength } from '../design/quantity.js';
import type { SweepRow } from '../export/results/sweep.js';
import { type DesignOptions, designCommand, withDesign } from './design-input.js';
import type { TuneOption } from './dimensions.js';
import { withProgress } from './progress.js';
import { parseRange } from './range.js';
import { deliver, guideBoardOf, type ResultOptions, resultOptions } from './results.js';
import { examples } from './terminal.js';

type SweepOptions = DesignOptions & TuneOption & ResultOptions;

const MOST_VALUES = 201;

/** The key at fault may be another than the one that is swept. */
function refusalOf(error: InputError): string {
  const key = error instanceof DocumentError ? formatKey(error.problems[0].key) : '';
  return [key && `${key}:`, error.reason, error.fix].filter(Boolean).join(' ');
}

async function sweep(source: string, key: string, range: string, options: SweepOptions): Promise<void> {
  if (key.includes('=')) throw new InputError(`${quote(key)} is not a key.`, 'Give the key alone, then the range.');
  const values = parseRange(
    range,
    /^(frequency|band)\b/.test(key) ? parseFrequency : parseLength,
    MOST_VALUES,
    '2.7:2.9:5',
  );
  const { performanceOf } = await import('../analysis/performance-of.js');
  const { sweepFiles, sweepLines, sweepRow } = await import('../export/results/sweep.js');
  const refusals: InputError[] = [];
  const rows: SweepRow[] = [];
  let name = '';
  await withProgress('Sweeping', async (update) => {
    for (const [at, value] of values.entries()) {
      const onProgress = (_: string, done: number): void => update(`${key} = ${value}`, (at + done) / values.length);
      try {
        await withDesign(source, { set: [...(options.set ?? []), `${key}=${value}`] }, async (design) => {
          const board = await guideBoardOf(design, options);
          name = board.dimensions.name;
          rows.push(sweepRow(value, (await performanceOf(board, { figuresOnly: true, onProgress })) as Performance));
        });
      } catch (error) {
        // A range may well run past what can be built, and the rest of it is still wanted.
        if (!(error instanceof InputError)) throw error;
        refusals.push(error);
        rows.push({ value, refused: refusalOf(error) });
      }
    }
  });
  if (refusals.length === values.length) throw refusals[0];
  const outcome = { name, files: sweepFiles(name, key, rows), lines: sweepLines(key, rows), report: { key, rows } };
  await deliver('sweep', outcome, options);
}

export function sweepCommand(): Command {
  const command = designCommand('sweep')
    .description('Run one key of a design over a range, into a table and a plot')
    .argument('<key>', 'as for --set, such as guide.width')
    .argument('<first:last:points>', 'the values; bare numbers are mm and GHz');
  return resultOptions(command)
    .addHelpText(
      'after',
      `\nWhat the design leaves open is sized and tuned again for each value; sweep a pinned design to move one size alone.\n${examples(
        'afsiw sweep reference-60ghz guide.width 2.75:2.85:5',
        'afsiw sweep reference-60ghz matrix.shifters.outer0.stubDepth 1.6:2:5 --set part=shifter-outer0',
      )}`,
    )
    .action(sweep);
}
