import type { FieldMap } from '../analysis/performance.js';
import type { Bounds } from '../geometry/bounds.js';
import type { Gigahertz } from '../math/units.js';

/** A field map whose samples lie elsewhere: a signed byte each, all real parts and then all imaginary ones. */
export interface FieldPicture {
  readonly input: number;
  readonly frequency: Gigahertz;
  readonly bounds: Bounds;
  readonly columns: number;
  readonly rows: number;
  /** The field that `FULL_SCALE` stands for, where the incident wave's crest is 1. */
  readonly peak: number;
}

export const FULL_SCALE = 127;

/** Over all inputs. Beyond it the maps are thinned, so that the page of a large matrix can still be mailed. */
const MOST_CELLS = 6e6;

function packField(map: FieldMap, stride: number): { picture: FieldPicture; samples: Uint8Array } {
  const { input, frequency, re, im } = map;
  const [columns, rows] = [Math.ceil(map.columns / stride), Math.ceil(map.rows / stride)];
  let square = 1;
  // NaN, which marks metal, fails this comparison, and becomes 0 in a byte.
  for (let cell = 0; cell < re.length; cell++) {
    const size = re[cell] ** 2 + im[cell] ** 2;
    if (size > square) square = size;
  }
  const peak = Math.sqrt(square);
  const samples = new Int8Array(2 * columns * rows);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const cell = stride * (row * map.columns + column);
      samples[row * columns + column] = Math.round((FULL_SCALE * re[cell]) / peak);
      samples[(rows + row) * columns + column] = Math.round((FULL_SCALE * im[cell]) / peak);
    }
  }
  // Each kept sample stays in the middle of its larger cell.
  const size = (map.bounds.right - map.bounds.left) / map.columns;
  const [left, top] = [map.bounds.left - (size * (stride - 1)) / 2, map.bounds.top + (size * (stride - 1)) / 2];
  const bounds = { left, top, right: left + columns * stride * size, bottom: top - rows * stride * size };
  return { picture: { input, frequency, bounds, columns, rows, peak }, samples: new Uint8Array(samples.buffer) };
}

export function packFields(maps: readonly FieldMap[]): { picture: FieldPicture; samples: Uint8Array }[] {
  const cells = maps.reduce((sum, { columns, rows }) => sum + columns * rows, 0);
  return maps.map((map) => packField(map, Math.ceil(Math.sqrt(cells / MOST_CELLS))));
}
