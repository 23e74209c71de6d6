import { rounded } from './text.js';

/** Numbers for a script's table: no exponents, and enough decimals to keep an arc's ends on its circle. */
export const numbers = (...values: readonly number[]): string =>
  values
    .map((value) =>
      rounded(value, 9)
        .toFixed(9)
        .replace(/\.?0+$/, ''),
    )
    .join(' ');

/**
 * A user's text, quoted for a comment in a script that must be ASCII. The colon and the equals sign are escaped too:
 * Python reads `coding:` in a first comment as the file's encoding.
 */
export const asciiLine = (text: string): string =>
  `"${text.slice(0, 100).replace(/[^ -~]|["\\:=]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)}"`;
