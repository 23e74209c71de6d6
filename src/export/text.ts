import { roundTo } from '../math/units.js';

/** Rounds for a file. A NaN would pass most readers unnoticed, so it stops the export instead. */
export function rounded(value: number, decimals = 6): number {
  if (!Number.isFinite(value)) throw new Error(`Cannot export the number ${value}.`);
  return roundTo(value, decimals);
}

/** A user's text without line breaks, control codes, changes of writing direction or what XML forbids. */
export const oneLine = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\p{Noncharacter_Code_Point}]+/gu, ' ').trim();

export const escapeXml = (text: string): string =>
  oneLine(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export const fromLines = (lines: readonly string[]): string => `${lines.join('\n')}\n`;

/** Numbers are rounded as in the drawings, which also keeps the last bits of arithmetic out of the file. */
export const toJson = (value: unknown): string =>
  `${JSON.stringify(value, (_, item) => (typeof item === 'number' ? rounded(item) : item), 2)}\n`;
