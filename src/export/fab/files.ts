import type { Board } from '../../layout/board.js';
import { drawing } from '../drawing/drawing.js';
import { type OutputFile, textFile } from '../output-file.js';
import { artworkFiles } from './artwork.js';
import { drillFiles } from './drills.js';
import { guidOf, jobFile } from './job.js';
import { readme } from './readme.js';
import { routFiles } from './routs.js';

const README = { path: 'README.txt', notes: ["The drawing's tables and notes as plain text."] };
const DRAWING = { path: 'drawing.pdf', notes: ['Fabrication drawing.'] };

/** What goes in fab/, and so in the zip for the shop. */
export function fabFiles(board: Board): OutputFile[] {
  const data = [...artworkFiles(board), ...routFiles(board), ...drillFiles(board)];
  const job = { path: 'board.gbrjob', text: jobFile(board, data), notes: ['Gerber job file, with the stack-up.'] };
  const listed = [DRAWING, README, ...data, job];
  return [
    textFile(README.path, readme(board, listed)),
    { path: DRAWING.path, bytes: drawing(board, listed, guidOf(data)) },
    ...[...data, job].map(({ path, text }) => textFile(path, text)),
  ];
}
