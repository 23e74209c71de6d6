import type { Board } from '../../layout/board.js';
import { type OutputFile, textFile } from '../output-file.js';
import { artworkFiles } from './artwork.js';
import { drillFiles } from './drills.js';
import { jobFile } from './job.js';
import { readme } from './readme.js';
import { routFiles } from './routs.js';

/** What goes in fab/, and so in the zip for the shop. */
export function fabFiles(board: Board): OutputFile[] {
  const data = [...artworkFiles(board), ...routFiles(board), ...drillFiles(board)];
  const job = { path: 'board.gbrjob', text: jobFile(board, data), notes: ['Gerber job file, with the stack-up.'] };
  const listed = [...data, job];
  return [textFile('README.txt', readme(board, listed)), ...listed.map(({ path, text }) => textFile(path, text))];
}
