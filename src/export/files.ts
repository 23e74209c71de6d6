import type { Board } from '../layout/board.js';
import { cadFiles } from './cad/files.js';
import { fabFiles } from './fab/files.js';
import { fileStem } from './file-name.js';
import { inFolder, type OutputFile, textFile } from './output-file.js';
import { reportOf } from './report.js';
import { toJson } from './text.js';
import { zip } from './zip.js';

export type { OutputFile };

/** Every file made from the board. One added to a folder's list is in the report too, and from fab/ in the zip. */
export async function exportBoard(board: Board): Promise<OutputFile[]> {
  const fab = fabFiles(board);
  const files = [
    { path: `${fileStem(board.dimensions.name)}-fab.zip`, bytes: await zip(fab) },
    ...inFolder('fab', fab),
    ...inFolder('cad', cadFiles(board)),
  ];
  const paths = files.map(({ path }) => path);
  return [textFile('report.json', toJson(reportOf(board, paths))), ...files];
}
