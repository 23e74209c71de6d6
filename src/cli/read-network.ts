import { DocumentError, InputError } from '../design/errors.js';
import type { SParameters } from '../network/s-parameters.js';
import { TouchstoneError } from '../network/touchstone/lines.js';
import { readTouchstone } from '../network/touchstone/read.js';
import { readTextFile } from './read-text.js';

/** A 32-port of 1001 points, or a two-port of 100001, takes about half of this. */
const MOST_BYTES = 64e6;

export const portsOf = ({ matrices }: SParameters): number => matrices[0].length;

/** A Touchstone file, with its faults given by file and line. */
export function readNetwork(path: string, ports?: readonly number[]): SParameters {
  let network: SParameters;
  try {
    network = readTouchstone(readTextFile(path, MOST_BYTES), path);
  } catch (error) {
    if (!(error instanceof TouchstoneError)) throw error;
    throw new DocumentError([{ file: path, line: error.line, key: [], reason: error.message, fix: error.fix }]);
  }
  if (ports === undefined || ports.includes(portsOf(network))) return network;
  throw new InputError(`${path} is a ${portsOf(network)}-port.`, `Give a ${ports.join('-port or a ')}-port here.`);
}

/** Raw measurements cannot be interpolated safely, so files that are combined must share their frequencies. */
export function requireSameSweep(path: string, network: SParameters, firstPath: string, first: SParameters): void {
  const { frequencies } = network;
  const close = (frequency: number, index: number): boolean => Math.abs(frequency - first.frequencies[index]) < 1e-6;
  if (frequencies.length === first.frequencies.length && frequencies.every(close)) return;
  const sweep = ({ frequencies: all }: SParameters): string =>
    `${all.length} points from ${all[0]} to ${all.at(-1)} GHz`;
  throw new InputError(
    `${path} (${sweep(network)}) and ${firstPath} (${sweep(first)}) have different frequencies.`,
    'Measure them all with one sweep.',
  );
}
