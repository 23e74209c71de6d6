import type { Board } from '../../layout/board.js';
import { hasCavity } from '../fab/facts.js';
import { buildSequence } from '../fab/sequence.js';
import { drawKey, type KeyEntry } from './guides.js';
import { type Paper, SMALL } from './paper.js';
import { MATERIALS, Section } from './section.js';
import { cell, FIELD, type Sheet } from './sheet.js';

const PICTURE_HEIGHT = 42;

/** A section after each step, with what to do under it. */
export function sequenceSheet(paper: Paper, board: Board): Sheet {
  const draw = (): void => {
    const steps = buildSequence(board);
    const buried = hasCavity(board);
    for (const [index, { title, text }] of steps.entries()) {
      const { x, y, width } = buried ? cell(index, 4, 3) : cell(index, 3, 2);
      paper.text(`${index + 1}. ${title}`, [x, y + 2], { size: 4, bold: true });
      const done = new Set(steps.slice(0, index + 1).map(({ work }) => work));
      new Section(paper, board, { x, y: y + 7, width, height: PICTURE_HEIGHT }, done, 0.2).draw();
      paper.lines(paper.wrap(text, width), [x, y + PICTURE_HEIGHT + 10]);
    }
    const used = [...new Set([...board.stack.map(({ kind }) => kind), 'plating', 'mask'] as const)];
    const key = used.map((name): KeyEntry => [{ fill: MATERIALS[name] }, name]);
    const y = FIELD.y + FIELD.height;
    drawKey(paper, buried ? [...key, [{ fill: MATERIALS.resist }, 'etch resist']] : key, [FIELD.x, y]);
    paper.text('Sections are schematic, not to scale.', [FIELD.x + FIELD.width, y], { size: SMALL, anchor: 1 });
  };
  return { title: 'Build sequence', draw };
}
