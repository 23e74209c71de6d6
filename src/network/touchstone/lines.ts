/** A fault in a Touchstone file, at a line counted from 1. */
export class TouchstoneError extends RangeError {
  constructor(
    readonly line: number,
    reason: string,
    readonly fix: string,
  ) {
    super(reason);
  }
}

export const EXPORT_AGAIN = 'Export the file again, and copy all of it.';

export interface Line {
  readonly number: number;
  /** Without its comment, and trimmed. */
  readonly text: string;
}

/** The lines that hold more than a comment. */
export function* contentLines(text: string): Generator<Line, undefined> {
  for (let [start, number] = [0, 1]; start < text.length; number++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const content = text.slice(start, end).split('!', 1)[0].trim();
    if (content !== '') yield { number, text: content };
    start = end + 1;
  }
}

export const wordsOf = (text: string): string[] => text.split(/\s+/).filter((word) => word !== '');

export const shown = (word: string): string => JSON.stringify(word.length > 40 ? `${word.slice(0, 37)}...` : word);

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export const isNumber = (word: string): boolean => NUMBER.test(word) && Number.isFinite(Number(word));

export function numberOf(word: string, line: number): number {
  if (isNumber(word)) return Number(word);
  if (/\d,\d/.test(word)) {
    const fix = 'Export with a point as the decimal mark, and spaces between the numbers.';
    throw new TouchstoneError(line, `${shown(word)} has a comma, which Touchstone does not allow.`, fix);
  }
  throw new TouchstoneError(line, `${shown(word)} is not a number.`, EXPORT_AGAIN);
}
