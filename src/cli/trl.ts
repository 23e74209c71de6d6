import { Command } from 'commander';
import { InputError } from '../design/errors.js';
import { complex } from '../math/complex.js';
import type { Degrees, Gigahertz } from '../math/units.js';
import type { SMatrix, SParameters } from '../network/s-parameters.js';
import { repeated } from './flags.js';
import { writeFile } from './output/write-file.js';
import { examples, note, print } from './terminal.js';

interface TrlOptions {
  readonly thru: string;
  readonly reflect: string;
  readonly reflect2?: string;
  readonly line: readonly string[];
  readonly open?: boolean;
  readonly forwardSwitch?: string;
  readonly reverseSwitch?: string;
  readonly out: string;
  readonly force?: boolean;
  readonly json?: boolean;
}

const USABLE_MARGIN: Degrees = 20;

async function deEmbed(measured: string, options: TrlOptions): Promise<{ device: SParameters; weak: Gigahertz[] }> {
  const { readNetwork, requireSameSweep } = await import('./read-network.js');
  const { calibrate, withoutSwitchTerms } = await import('../network/trl.js');
  if ((options.forwardSwitch === undefined) !== (options.reverseSwitch === undefined)) {
    throw new InputError('Only one switch term is given.', 'Give both --forward-switch and --reverse-switch.');
  }
  const raw = readNetwork(measured, [2]);
  const read = (path: string, ...ports: number[]): readonly SMatrix[] => {
    const network = readNetwork(path, ports);
    requireSameSweep(path, network, measured, raw);
    return network.matrices;
  };
  const [forward, reverse] = [options.forwardSwitch, options.reverseSwitch].map((path) =>
    path ? read(path, 1) : undefined,
  );
  const [thru, lines] = [read(options.thru, 2), options.line.map((path) => read(path, 2))];
  const reflect = options.reflect2 ? read(options.reflect, 1) : read(options.reflect, 1, 2);
  const reflect2 = options.reflect2 ? read(options.reflect2, 1) : reflect;

  const weak: Gigahertz[] = [];
  const matrices = raw.frequencies.map((frequency, at) => {
    const plain = (sweep: readonly SMatrix[]): SMatrix =>
      forward && reverse ? withoutSwitchTerms(sweep[at], forward[at][0][0], reverse[at][0][0]) : sweep[at];
    const reflections = (): SMatrix => [
      [reflect[at][0][0], complex(0)],
      [complex(0), reflect2[at][0][0]],
    ];
    try {
      const { correct, margin } = calibrate({
        thru: plain(thru),
        reflect: reflect[at].length === 2 ? plain(reflect) : reflections(),
        lines: lines.map(plain),
        reflectIs: options.open ? 'open' : 'short',
      });
      if (margin < USABLE_MARGIN) weak.push(frequency);
      const device = correct(plain(raw.matrices));
      if (device.flat().every(({ re, im }) => Number.isFinite(re + im))) return device;
      throw new RangeError('The standards give no finite answer.');
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw new InputError(`At ${frequency} GHz: ${error.message}`, 'Check which file is which standard.');
    }
  });
  return { device: { frequencies: raw.frequencies, matrices }, weak };
}

async function trl(measured: string, options: TrlOptions): Promise<void> {
  const { device, weak } = await deEmbed(measured, options);
  const { writeTouchstone } = await import('../network/write-touchstone.js');
  const comment = "De-embedded by TRL to the middle of the thru, in waves of the line's own impedance";
  await writeFile(options.out, writeTouchstone(device, [comment]), options.force ?? false);
  if (weak.length > 0) {
    note(
      `At ${weak.length} of the frequencies, between ${weak[0]} and ${weak.at(-1)} GHz, no line is ${USABLE_MARGIN}° ` +
        'from a whole number of half waves. The result is unreliable there; add a --line of another length.',
    );
  }
  const points = device.frequencies.length;
  print(
    options.json
      ? JSON.stringify({ file: options.out, points, unreliable: weak })
      : `Wrote ${options.out}: ${points} points`,
  );
}

export function trlCommand(): Command {
  return new Command('trl')
    .description('Take the launches and feeds out of a two-port measurement, by thru-reflect-line')
    .argument('<measured>', 'the Touchstone file of the device')
    .requiredOption('--thru <file>', 'the two feeds back to back')
    .requiredOption('--reflect <file>', 'the reflect: a two-port with it on both ports, or a one-port')
    .option('--reflect2 <file>', 'the reflect as a one-port measured on port 2 (default: the same as on port 1)')
    .requiredOption('--line <file>', 'a line; may be repeated', repeated)
    .option('--open', 'the reflect is nearer to an open than to a short')
    .option('--forward-switch <file>', "the analyser's forward switch term, for uncorrected data")
    .option('--reverse-switch <file>', 'its reverse switch term')
    .requiredOption('-o, --out <file>', 'the Touchstone file to write')
    .option('--force', 'replace that file if it exists')
    .option('--json', 'print the result as JSON')
    .addHelpText(
      'after',
      examples('afsiw trl raw.s2p --thru thru.s2p --reflect short.s2p --line line.s2p --out device.s2p'),
    )
    .action(trl);
}
