import { type Bounds, centreOf } from '../geometry/bounds.js';
import type { Point } from '../geometry/point.js';
import { type Millimetres, roundTo } from '../math/units.js';
import type { Label } from './board.js';

/** Strokes parted by spaces; each pair of digits is a point on a grid 4 wide and 6 high. */
const GLYPHS: Readonly<Record<string, string>> = {
  A: '0004264440 0242',
  B: '00063645443303 3342413000',
  C: '4130100105163645',
  D: '00063645413000',
  E: '40000646 0333',
  F: '000646 0333',
  G: '45361605011030414323',
  H: '0006 4046 0343',
  I: '1030 2026 1636',
  J: '0110304146',
  K: '0006 4602 1340',
  L: '060040',
  M: '0006234640',
  N: '00064046',
  O: '100105163645413010',
  P: '00063645443303',
  Q: '100105163645413010 2240',
  R: '00063645443303 2340',
  S: '011030414233130405163645',
  T: '2026 0646',
  U: '060110304146',
  V: '062046',
  W: '0610233046',
  X: '0046 0640',
  Y: '062346 2320',
  Z: '06460040',
  0: '100105163645413010 0145',
  1: '152620 1030',
  2: '05163645440040',
  3: '05163645443323 334241301001',
  4: '30360242',
  5: '460604344341301001',
  6: '36160501103041423303',
  7: '064610',
  8: '13040516364544331302011030414233',
  9: '10304145361605041343',
  '-': '1333',
  '+': '0343 2125',
  _: '0040',
  '.': '2021',
  '/': '0046',
  '(': '36252130',
  ')': '16252110',
  ' ': '',
};

const CELL = { height: 6, advance: 6, width: 4 };
const TEXT_HEIGHT: Millimetres = 1.2;
const PEN_WIDTH: Millimetres = 0.16;

/** Upper case without accents. What the pen cannot draw becomes a space. */
function printable(text: string): string {
  const letters = [...text.normalize('NFKD').replace(/\p{M}/gu, '').toUpperCase()];
  return letters
    .map((letter) => (letter in GLYPHS ? letter : ' '))
    .join('')
    .replace(/ +/g, ' ')
    .trim();
}

/** Upright text, centred on a point. */
export function labelAt(written: string, [x, y]: Point): Label {
  const text = printable(written);
  const step = TEXT_HEIGHT / CELL.height;
  const left = -((text.length - 1) * CELL.advance + CELL.width) / 2;
  const strokes = [...text].flatMap((letter, index) =>
    (GLYPHS[letter].match(/\d+/g) ?? []).map((stroke) =>
      (stroke.match(/../g) ?? []).map(
        ([column, row]): Point => [
          roundTo(x + (left + index * CELL.advance + Number(column)) * step, 6),
          roundTo(y + (Number(row) - CELL.height / 2) * step, 6),
        ],
      ),
    ),
  );
  return { text, penWidth: PEN_WIDTH, strokes };
}

/** As much of the text as fits between the sides of a box. */
export function labelIn(written: string, box: Bounds): Label {
  const room = Math.floor((box.right - box.left) / ((TEXT_HEIGHT * CELL.advance) / CELL.height));
  return labelAt(printable(written).slice(0, Math.max(0, room)), centreOf(box));
}
