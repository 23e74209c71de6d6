import type { Complex } from '../math/complex.js';
import { roundTo } from '../math/units.js';
import type { SMatrix, SParameters } from './s-parameters.js';

const DECIMALS = 9;
const PAIRS_A_LINE = 4;

/** `s8p` for eight ports. */
export const touchstoneExtension = ({ matrices }: SParameters): string => `s${matrices[0].length}p`;

function number(value: number): string {
  if (!Number.isFinite(value)) throw new Error(`Cannot write the S-parameter ${value}.`);
  return roundTo(value, DECIMALS)
    .toFixed(DECIMALS)
    .padStart(DECIMALS + 3);
}

/** A two-port goes by columns on one line. Any other goes by rows, each starting a line. */
function linesOf(matrix: SMatrix): (readonly Complex[])[] {
  if (matrix.length === 2) return [[matrix[0][0], matrix[1][0], matrix[0][1], matrix[1][1]]];
  return matrix.flatMap((row) =>
    Array.from({ length: Math.ceil(row.length / PAIRS_A_LINE) }, (_, line) =>
      row.slice(line * PAIRS_A_LINE, (line + 1) * PAIRS_A_LINE),
    ),
  );
}

/** The format is ASCII, so any other character of a comment is written as its escape. */
const ascii = (text: string): string =>
  text.replace(/[^ -~]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);

/**
 * Touchstone 1.1 for any number of ports, as real and imaginary parts. The 50 Ω is nominal: the waves are written as
 * they are given. Readers act on comments that start with "Port" or "Gamma", so do not start one with a user's text.
 */
export function writeTouchstone({ frequencies, matrices }: SParameters, comments: readonly string[] = []): string {
  const width = Math.max(...frequencies.map((frequency) => String(frequency).length));
  const data = matrices.flatMap((matrix, point) =>
    linesOf(matrix).map((terms, line) =>
      [
        String(line === 0 ? frequencies[point] : '').padEnd(width),
        ...terms.flatMap(({ re, im }) => [number(re), number(im)]),
      ].join(' '),
    ),
  );
  return `${[...comments.map((comment) => `! ${ascii(comment)}`), '# GHz S RI R 50', ...data].join('\n')}\n`;
}
