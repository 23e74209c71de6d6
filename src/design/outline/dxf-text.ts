import { DocumentError, quote } from '../errors.js';
import { decodeText } from '../text.js';
import { OUTLINE_LIMITS } from './limits.js';

/** From the bytes of a DXF to text that the parser cannot misread. */

const BINARY_MARKS = /^(AutoCAD Binary DXF|AC10\d\d)/;
const EASTERN_PAGES: Readonly<Record<string, string>> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' };
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const SAVE_AGAIN = 'Save it again from the CAD program, as an ASCII DXF.';

/** The group codes whose values are coordinates, sizes, angles, counts or flags. */
const isNumeric = (code: number): boolean => (code >= 10 && code < 100) || (code >= 210 && code < 240);

/** Before AutoCAD 2007 a drawing is in the code page that its header names. */
function decode(bytes: Uint8Array, file: string): string {
  const { text, encoding } = decodeText(bytes, file);
  const page = /\$DWGCODEPAGE\s+3\s+ANSI_(874|93[26]|949|950|125\d)\s/i.exec(text)?.[1];
  if (encoding !== 'windows-1252' || page === undefined || page === '1252') return text;
  return new TextDecoder(EASTERN_PAGES[page] ?? `windows-${page}`).decode(bytes);
}

/** Letters that a code page lacks are written as `\U+5929`. */
const unescaped = (value: string): string =>
  value.replace(/\\U\+([0-9A-F]{4})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));

/** The parser takes `2,8` for 2 and a cut file for a whole one, so each pair of lines is checked here first. */
export function checkedDxfText(bytes: Uint8Array, file: string): string {
  const refuse = (reason: string, line?: number, fix = SAVE_AGAIN): never => {
    throw new DocumentError([{ file, line, key: [], reason, fix }]);
  };
  if (BINARY_MARKS.test(String.fromCharCode(...bytes.subarray(0, 20)))) refuse('This is a DWG or a binary DXF.');
  const { dxfLines } = OUTLINE_LIMITS;
  const lines = decode(bytes, file).split('\n', dxfLines + 1);
  if (lines.length > dxfLines) {
    refuse(`The drawing has more than ${dxfLines} lines.`, undefined, 'Export only the outline and the ports.');
  }
  const first = lines.findIndex((line) => line.trim() !== '');
  const pairs: string[] = [];
  for (let at = Math.max(0, first); at + 1 < lines.length; at += 2) {
    const [code, value] = [lines[at].trim(), lines[at + 1].trim()];
    if (!/^-?\d{1,4}$/.test(code)) refuse(`${quote(code)} stands where a DXF group code belongs.`, at + 1);
    if (isNumeric(Number(code)) && !NUMBER.test(value)) {
      const fix = /\d,\d/.test(value) ? 'Export with a point as the decimal mark.' : SAVE_AGAIN;
      refuse(`${quote(value)} is not a number.`, at + 2, fix);
    }
    if (Number(code) === 0 && value === 'EOF') return pairs.join('\n');
    // The parser ends a block at any value that reads BLOCK, even a layer's name. Names ignore case in DXF.
    const safe = Number(code) !== 0 && /^(BLOCK|ENDBLK)$/.test(value) ? value.toLowerCase() : value;
    if (code !== '999') pairs.push(`${code}\n${unescaped(safe).replace(/[\r\n]/g, ' ')}`);
  }
  return refuse('The drawing stops before its EOF mark.');
}
