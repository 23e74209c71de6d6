import { fromLines, oneLine, rounded } from '../text.js';

export type Cell = number | string | undefined;

/** A spreadsheet runs text that starts like a formula, so such text gets the apostrophe that marks it as text. */
function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return cell === undefined ? '' : String(rounded(cell));
  const text = oneLine(cell).replace(/^[=+\-@]/, "'$&");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const csv = (rows: readonly (readonly Cell[])[]): string =>
  fromLines(rows.map((row) => row.map(csvCell).join(',')));

/** Rows in columns for a terminal: the first `names` columns to the left, and the figures to the right. */
export function aligned(rows: readonly (readonly string[])[], names = 1): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const pad = (cell: string, column: number): string => cell[column < names ? 'padEnd' : 'padStart'](widths[column]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

/** With a fixed number of decimals, and never as -0. */
export const fixed = (value: number, decimals: number): string => rounded(value, decimals).toFixed(decimals);
