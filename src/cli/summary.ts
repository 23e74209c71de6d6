import type { OutputFile } from '../export/output-file.js';
import { boundsOf } from '../geometry/bounds.js';
import type { Board } from '../layout/board.js';
import { twoColumns } from './terminal.js';

/** What was built and where it is, in a few lines. */
export function summarise(board: Board, folder: string, files: readonly OutputFile[]): string {
  const { name, part, matrix, frequency, technology } = board.dimensions;
  const what = part === 'array' || part === 'matrix' ? `${matrix.order} × ${matrix.order} ${part}` : part;
  const { left, bottom, right, top } = boundsOf(board.outline);
  const size = `${(right - left).toFixed(1)} × ${(top - bottom).toFixed(1)} mm`;
  const entries = new Set(files.map(({ path }) => path.replace(/\/.*/, '/')));
  return twoColumns([
    ['Design', `${name}: ${what}, ${frequency} GHz, ${technology}`],
    ['Board', `${size}, ${board.stack.length} layers, ${board.holes.length} holes`],
    ['Output', `${folder} (${files.length} files)`],
    ['', [...entries].join('  ')],
  ]);
}
