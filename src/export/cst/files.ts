import type { Board } from '../../layout/board.js';
import { stemOf, usefulModels } from '../../model/hand-off.js';
import type { Model } from '../../model/model.js';
import { type OutputFile, textFile } from '../output-file.js';
import { cstMacro } from './macro.js';

/** Any one model, as SCOPE-DETAIL.bas. */
export const cstModelFile = (model: Model, title: string): OutputFile =>
  textFile(`${stemOf(model)}.bas`, cstMacro(model, title));

/** What goes in em/cst/. */
export const cstFiles = (board: Board): OutputFile[] =>
  usefulModels(board).map((model) => cstModelFile(model, board.dimensions.name));
