import { wholeBoardLines } from '../analysis/solved/index.js';
import type { Build } from '../build.js';
import { performanceLines } from '../export/results/summary.js';
import { boundsOf } from '../geometry/bounds.js';
import { findingLines } from '../rules/lines.js';
import { twoColumns } from './terminal.js';

/** What was built and where it is, in a few lines. */
export function summarise({ board, performance, wholeBoard, findings, files }: Build, folder: string): string {
  const { name, part, matrix, frequency, technology } = board.dimensions;
  const what = part === 'array' || part === 'matrix' ? `${matrix.order} × ${matrix.order} ${part}` : part;
  const { left, bottom, right, top } = boundsOf(board.outline);
  const size = `${(right - left).toFixed(1)} × ${(top - bottom).toFixed(1)} mm`;
  const entries = new Set(files.map(({ path }) => path.replace(/\/.*/, '/')));
  const design = twoColumns([
    ['Design', `${name}: ${what}, ${frequency} GHz, ${technology}`],
    ['Board', `${size}, ${board.stack.length} layers, ${board.holes.length} holes`],
  ]);
  const output = twoColumns([
    ['Output', `${folder} (${files.length} files)`],
    ['', [...entries].join('  ')],
  ]);
  const sections = [
    [design],
    performance ? performanceLines(performance) : [],
    wholeBoardLines(wholeBoard),
    findingLines(findings),
    [output],
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
