import type { Command } from 'commander';
import type { Decibels, Gigahertz } from '../../math/units.js';
import { wavenumber } from '../../physics/guide.js';
import { requireAtLeast } from '../../physics/require.js';
import {
  COUPLER_COUPLING,
  CROSSOVER_COUPLING,
  shortSlot,
  te30Cutoff,
  widestOpening,
} from '../../physics/short-slot.js';
import { countFlag, numberFlag } from '../flags.js';
import { calculatorCommand, fillingFlag } from './calculator.js';
import { column, figure, type Sheet, type Value } from './sheet.js';

interface Flags {
  readonly frequency: Gigahertz;
  readonly permittivity: number;
  readonly coupling?: Decibels;
  readonly orders: number;
}

function calculate({ frequency, permittivity, coupling, orders }: Flags): Sheet {
  if (coupling !== undefined) requireAtLeast(0, { coupling });
  const wavelength = (2 * Math.PI) / wavenumber(frequency, permittivity);
  const rows = (part: string, amplitude: number): Value[][] =>
    Array.from({ length: orders }, (_, index) => {
      const { width, length } = shortSlot(wavelength, amplitude, index + 1);
      return [part, index + 1, width, length, te30Cutoff(width, permittivity), width < widestOpening(wavelength)];
    });
  return {
    figures: [
      figure('frequency', 'Frequency', frequency, 'GHz'),
      figure('maxWidth', 'Widest opening free of TE30', widestOpening(wavelength), 'mm'),
    ],
    tables: [
      {
        key: 'openings',
        columns: [
          column('part', 'Part'),
          column('order', 'n'),
          column('width', 'Width', 'mm'),
          column('length', 'Length', 'mm'),
          column('te30Cutoff', 'TE30 cutoff', 'GHz'),
          column('usable', 'Usable'),
        ],
        rows:
          coupling === undefined
            ? [...rows('coupler', COUPLER_COUPLING), ...rows('crossover', CROSSOVER_COUPLING)]
            : rows(`${coupling} dB`, 10 ** (-coupling / 20)),
      },
    ],
    notes: ['These are starting sizes: junction effects are not counted.'],
  };
}

export function hybridCommand(): Command {
  return calculatorCommand<Flags>({
    name: 'hybrid',
    summary: 'openings of the short-slot coupler and crossover, with the TE30 limit',
    flags: [
      fillingFlag(),
      numberFlag('--coupling <dB>', 'coupled output below the input (default: the 3 dB coupler and 0 dB crossover)'),
      countFlag('--orders', 'list the solutions from n = 1 to this', 32, 4),
    ],
    example: '--frequency 77GHz --coupling 2',
    calculate,
  });
}
