import type { Board } from '../../layout/board.js';
import type { ListedFile } from '../fab/fab-file.js';
import { quoted } from '../fab/facts.js';
import { shopNotes } from '../fab/notes.js';
import { BODY, LEADING, type Paper } from './paper.js';
import { cell, FIELD, inGroupsOf, type Sheet } from './sheet.js';
import { type Block, columns, HEADING_HEIGHT, heading, tableBlocks } from './table.js';

const INDENT = 9;

/** The title block and the tables have little room for a user's text, so what they may change is explained here. */
function namingNotes(paper: Paper, { dimensions: { name, revision }, stack }: Board): string[] {
  const texts = [name, revision, ...stack.map(({ material }) => material)];
  const changed = texts.some((text) => paper.printable(text) !== text || paper.widthOf(text) > 90);
  if (!changed) return [];
  return [
    'In names on this drawing, a line break is shown as a space, a character that the font cannot show as its Unicode ' +
      `number (as ${quoted('[U+5929]')}), and text that is cut short ends in "…". README.txt has the names in full.`,
  ];
}

export function notesSheets(paper: Paper, board: Board, files: readonly ListedFile[]): Sheet[] {
  const { width } = cell(0, 2, 1);
  const notes = [...shopNotes(board), ...namingNotes(paper, board)].map((note, index): Block => {
    const lines = paper.wrap(note, width - INDENT);
    return {
      height: lines.length * LEADING * BODY + 1.6,
      draw: ([x, y]) => {
        paper.lines([`${index + 1}.`], [x, y], { bold: true });
        paper.lines(lines, [x + INDENT, y]);
      },
    };
  });
  const title: Block = { height: HEADING_HEIGHT, draw: (at) => heading(paper, 'Notes', at) };
  const rows = files.map(({ path, notes: lines }) => [path, lines.join(' ')]);
  const list = tableBlocks(paper, { title: 'Files', head: ['File', 'Content'], rows }, width);
  const all = [...columns([title, ...notes], FIELD.height), ...columns(list, FIELD.height)];
  return inGroupsOf(2, all).map((pair) => ({
    title: 'Notes and files',
    draw: () => {
      for (const [index, column] of pair.entries()) column.draw([cell(index, 2, 1).x, FIELD.y]);
    },
  }));
}
