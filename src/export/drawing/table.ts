import type { Point } from '../../geometry/point.js';
import type { Table } from '../fab/facts.js';
import { BODY, HEADING, LEADING, type Paper } from './paper.js';

const [PAD_X, PAD_Y] = [1.8, 0.7];
const RULE = { stroke: '#8a8a8a', width: 0.15 };
export const HEADING_HEIGHT = 8;

export const heading = (paper: Paper, text: string, [x, y]: Point): void =>
  paper.text(text, [x, y + 3], { size: HEADING, bold: true });

/** Columns as wide as their text; if that is too much, the widest ones wrap. */
function columnWidths(paper: Paper, { head, rows }: Table, width: number): number[] {
  const wanted = rows[0].map(
    (_, column) =>
      3 * PAD_X +
      Math.max(paper.widthOf(head[column] ?? '', { bold: true }), ...rows.map((row) => paper.widthOf(row[column]))),
  );
  const cap = wanted
    .toSorted((a, b) => a - b)
    .reduce((most, _, index, sorted) => {
      const taken = sorted.slice(0, index).reduce((sum, each) => sum + each, 0);
      return Math.max(most, (width - taken) / (sorted.length - index));
    }, 0);
  const capped = wanted.map((each) => Math.min(each, cap));
  const spare = width - capped.reduce((sum, each) => sum + each, 0);
  return capped.map((each) => each + spare / capped.length);
}

/** A table that is measured, so that a sheet can decide where it goes. */
export interface Block {
  readonly height: number;
  readonly draw: (at: Point) => void;
}

/** The heading with the column heads, then a block for each row. A cell holds `most` lines. */
export function tableBlocks(paper: Paper, table: Table, width: number, most = Infinity): Block[] {
  if (table.rows.length === 0) return [];
  const widths = columnWidths(paper, table, width);
  const row = (cells: readonly string[], bold: boolean): Block => {
    const wrapped = cells.map((cell, column) => {
      const room = widths[column] - 2 * PAD_X;
      return paper.widthOf(cell, { bold }) <= room ? [cell] : paper.wrap(cell, room, { bold }, most);
    });
    const height = Math.max(...wrapped.map((lines) => lines.length)) * LEADING * BODY + 2 * PAD_Y;
    const draw = ([left, y]: Point): void => {
      let x = left;
      for (const [column, lines] of wrapped.entries()) {
        paper.box({ x, y, width: widths[column], height }, { ...RULE, fill: bold ? '#e9e9e9' : undefined });
        paper.lines(lines, [x + PAD_X, y + PAD_Y], { bold });
        x += widths[column];
      }
    };
    return { height, draw };
  };
  const title: Block = { height: HEADING_HEIGHT, draw: (at) => heading(paper, table.title, at) };
  const top = stacked([title, ...(table.head.length > 0 ? [row(table.head, true)] : [])]);
  return [top, ...table.rows.map((cells) => row(cells, false))];
}

export const stacked = (blocks: readonly Block[]): Block => ({
  height: blocks.reduce((sum, { height }) => sum + height, 0),
  draw: ([x, top]) => {
    let y = top;
    for (const { height, draw } of blocks) {
      draw([x, y]);
      y += height;
    }
  },
});

/** Blocks in order, as many to a column as its height takes. */
export function columns(blocks: readonly Block[], height: number): Block[] {
  const filled: Block[][] = [[]];
  for (const block of blocks) {
    const last = filled[filled.length - 1];
    if (last.length > 0 && stacked([...last, block]).height > height) filled.push([block]);
    else last.push(block);
  }
  return filled.map(stacked);
}
