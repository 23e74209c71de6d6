import { Command, type Option } from 'commander';
import { InputError } from '../../design/errors.js';
import { channelHeight, stackupSchema } from '../../design/stackup.js';
import type { Gigahertz } from '../../math/units.js';
import { frequencyFlag, lengthFlag, numberFlag } from '../flags.js';
import { examples, print } from '../terminal.js';
import { type Sheet, sheetJson, sheetText } from './sheet.js';

/** What every `calc` subcommand shares: the board's defaults, and the way it prints and fails. */

export const STACKUP = stackupSchema.parse({});
export const GUIDE_WIDTH = 2.8;

export const widthFlag = (): Option => lengthFlag('--width', 'width of the guide, a', GUIDE_WIDTH);
export const heightFlag = (): Option => lengthFlag('--height', 'height of the guide, b', channelHeight(STACKUP));
export const fillingFlag = (): Option => numberFlag('--permittivity <dk>', 'Dk of what fills the guide', 1);

export interface Calculator<Flags> {
  readonly name: string;
  readonly summary: string;
  readonly flags: readonly Option[];
  /** The flags of the example in the help. */
  readonly example: string;
  readonly calculate: (flags: Flags & { readonly frequency: Gigahertz }) => Sheet;
}

export function calculatorCommand<Flags>({ name, summary, flags, example, calculate }: Calculator<Flags>): Command {
  const command = new Command(name).description(summary);
  for (const option of [frequencyFlag('--frequency', 'design frequency', 60), ...flags]) {
    command.addOption(option);
  }
  return command
    .option('--json', 'print JSON, unrounded, in the units of the table')
    .addHelpText('after', `\nBare lengths are mm, bare frequencies GHz.\n${examples(`afsiw calc ${name} ${example}`)}`)
    .action((given: Flags & { readonly frequency: Gigahertz; readonly json?: boolean }): void => {
      try {
        const sheet = calculate(given);
        print(given.json ? sheetJson(sheet) : sheetText(sheet));
      } catch (error) {
        // The closed forms throw RangeError for impossible input, and all of their input is the user's.
        throw error instanceof RangeError ? new InputError(error.message) : error;
      }
    });
}
