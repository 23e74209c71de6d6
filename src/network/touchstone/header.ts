import type { Ohms } from '../../math/units.js';
import { isNumber, type Line, numberOf, shown, TouchstoneError, wordsOf } from './lines.js';

/** How many of each unit make a gigahertz. */
const UNITS = { hz: 1e9, khz: 1e6, mhz: 1e3, ghz: 1 } as const;

export const MOST_PORTS = 128;

export interface Header {
  version: 1 | 2;
  perGigahertz: number;
  parameter: 's' | 'y' | 'z';
  format: 'ma' | 'db' | 'ri';
  /** One for all ports, or one each. */
  references: Ohms[];
  ports?: number;
  points?: number;
  /** A two-port whose terms come as 11, 21, 12, 22. */
  byColumns?: boolean;
  triangle: 'full' | 'lower' | 'upper';
}

const isOneOf = <Word extends string>(word: string, choices: readonly Word[]): word is Word =>
  (choices as readonly string[]).includes(word);

function readOptions(header: Header, { number, text }: Line): void {
  const references: Ohms[] = [];
  for (const word of wordsOf(text.slice(1).toLowerCase())) {
    if (isOneOf(word, ['hz', 'khz', 'mhz', 'ghz'])) header.perGigahertz = UNITS[word];
    else if (isOneOf(word, ['s', 'y', 'z'])) header.parameter = word;
    else if (isOneOf(word, ['ma', 'db', 'ri'])) header.format = word;
    else if (isNumber(word)) references.push(Number(word));
    else if (word !== 'r') {
      const reason = isOneOf(word, ['g', 'h']) ? 'Hybrid parameters are not read.' : `${shown(word)} is not an option.`;
      throw new TouchstoneError(number, reason, 'Export S-parameters, with an option line such as "# GHz S RI R 50".');
    }
  }
  if (references.length > 0) header.references = references;
}

function wholeNumber(value: string, { number, text }: Line, most: number): number {
  const count = numberOf(value, number);
  if (Number.isInteger(count) && count >= 1 && count <= most) return count;
  throw new TouchstoneError(number, `${shown(text)} is out of range.`, `Give a whole number from 1 to ${most}.`);
}

function choice<Word extends string>(value: string, { number, text }: Line, choices: readonly Word[]): Word {
  if (isOneOf(value, choices)) return value;
  throw new TouchstoneError(number, `${shown(text)} is not understood.`, `Use one of: ${choices.join(', ')}.`);
}

export function keywordOf({ text }: Line): { keyword: string; value: string } | undefined {
  const close = text.indexOf(']');
  if (!text.startsWith('[') || close < 0) return undefined;
  const keyword = wordsOf(text.slice(1, close).replaceAll('_', ' ')).join(' ').toLowerCase();
  return {
    keyword,
    value: text
      .slice(close + 1)
      .trim()
      .toLowerCase(),
  };
}

function readKeyword(header: Header, keyword: string, value: string, line: Line): void {
  switch (keyword) {
    case 'version':
      choice(value, line, ['2', '2.0', '2.1']);
      header.version = 2;
      return;
    case 'number of ports':
      header.ports = wholeNumber(value, line, MOST_PORTS);
      return;
    case 'number of frequencies':
      header.points = wholeNumber(value, line, Number.MAX_SAFE_INTEGER);
      return;
    case 'two-port data order':
      header.byColumns = choice(value, line, ['12_21', '21_12']) === '21_12';
      return;
    case 'matrix format':
      header.triangle = choice(value, line, ['full', 'lower', 'upper']);
      return;
    case 'number of noise frequencies':
      return;
    case 'mixed-mode order':
      throw new TouchstoneError(line.number, 'Mixed-mode data are not read.', 'Export single-ended S-parameters.');
    default:
      throw new TouchstoneError(line.number, `${shown(line.text)} does not belong in the header.`, 'Remove the line.');
  }
}

/** Takes lines up to the network data, and gives the first line of those. */
export function readHeader(lines: Iterator<Line, undefined>): { header: Header; first: Line | undefined } {
  const header: Header = {
    version: 1,
    perGigahertz: 1,
    parameter: 's',
    format: 'ma',
    references: [50],
    triangle: 'full',
  };
  const next = (): Line | undefined => lines.next().value;
  let hasOptions = false;
  for (let line = next(); line; line = next()) {
    const { keyword, value = '' } = keywordOf(line) ?? {};
    if (line.text.startsWith('#')) {
      if (!hasOptions) readOptions(header, line);
      hasOptions = true;
    } else if (keyword === 'begin information') {
      while (line && keywordOf(line)?.keyword !== 'end information') line = next();
    } else if (keyword === 'reference') {
      const { number } = line;
      let words = wordsOf(value);
      while (words.length < (header.ports ?? 1) && line) {
        line = next();
        words = [...words, ...wordsOf(line?.text ?? '')];
      }
      header.references = words.map((word) => numberOf(word, number));
    } else if (keyword !== undefined && keyword !== 'network data') readKeyword(header, keyword, value, line);
    else if (hasOptions) return { header, first: keyword === undefined ? line : next() };
    else {
      const reason = 'The option line is missing, so the unit and the format of the numbers are unknown.';
      throw new TouchstoneError(line.number, reason, 'Put a line such as "# GHz S RI R 50" before the data.');
    }
  }
  return { header, first: undefined };
}
