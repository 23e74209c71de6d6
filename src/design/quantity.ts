import { type Gigahertz, type Millimetres, roundTo } from '../math/units.js';
import { quote } from './errors.js';

const LENGTH_UNITS: Readonly<Record<string, Millimetres>> = {
  mm: 1,
  um: 1e-3,
  nm: 1e-6,
  cm: 10,
  m: 1000,
  mil: 0.0254,
  in: 25.4,
};
const FREQUENCY_UNITS: Readonly<Record<string, Gigahertz>> = { GHz: 1, MHz: 1e-3, kHz: 1e-6, Hz: 1e-9, THz: 1000 };
const OTHER_SPELLINGS: ReadonlyMap<string, string> = new Map([
  ['μm', 'um'],
  ['micron', 'um'],
  ['microns', 'um'],
  ['mils', 'mil'],
  ['thou', 'mil'],
  ['inch', 'in'],
  ['inches', 'in'],
]);

const QUANTITY = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*(\p{L}*)$/u;

function parseQuantity(text: string, what: string, units: Readonly<Record<string, number>>): number {
  // NFKC folds the micro sign into Greek mu, and full-width digits and no-break spaces into plain ones.
  const plain = text.normalize('NFKC').replace('−', '-').trim().toLowerCase();
  const match = QUANTITY.exec(plain);
  if (match === null) {
    const comma = /\d,\d/.test(plain) ? ': the decimal mark is a point, and thousands are not separated' : '';
    throw new RangeError(`${quote(text)} is not a ${what}${comma}.`);
  }
  const [, digits, written] = match;
  const unit = OTHER_SPELLINGS.get(written) ?? written;
  const factor = unit === '' ? 1 : Object.entries(units).find(([name]) => name.toLowerCase() === unit)?.[1];
  if (factor === undefined) {
    const names = Object.keys(units).join(', ');
    if (names === '') throw new RangeError(`${quote(text)} is not a ${what}.`);
    throw new RangeError(`${quote(written)} is not a unit of ${what}; the units are ${names}.`);
  }
  const value = factor === 1 ? Number(digits) : roundTo(Number(digits) * factor, 10);
  if (!Number.isFinite(value)) throw new RangeError(`${quote(text)} is too large to be a ${what}.`);
  return value;
}

/** Reads `2.8`, `20 mil` or `35µm`. A bare number is in millimetres. */
export const parseLength = (text: string): Millimetres => parseQuantity(text, 'length', LENGTH_UNITS);

/** Reads `60`, `60GHz` or `500 MHz`. A bare number is in gigahertz. */
export const parseFrequency = (text: string): Gigahertz => parseQuantity(text, 'frequency', FREQUENCY_UNITS);

/** Reads a number that has no unit, such as `3.16` or `5.8e7`. */
export const parseNumber = (text: string): number => parseQuantity(text, 'number', {});
