import type { Board } from '../../layout/board.js';
import { stemOf, usefulModels } from '../../model/hand-off.js';
import type { Model } from '../../model/model.js';
import { type OutputFile, textFile } from '../output-file.js';
import { outlinesDxf, techFile } from './outlines.js';
import { hfssScript, touchstoneScript } from './script.js';

function filesOf(model: Model, title: string): OutputFile[] {
  const stem = stemOf(model);
  return [
    textFile(`${stem}.py`, hfssScript(model, title)),
    textFile(`${stem}.dxf`, outlinesDxf(model)),
    textFile(`${stem}.tech`, techFile(model)),
  ];
}

/** Any one model: SCOPE-DETAIL.py, .dxf and .tech, and the script that exports its Touchstone file. */
export const hfssModelFiles = (model: Model, title: string): OutputFile[] => [
  ...filesOf(model, title),
  textFile(`${stemOf(model)}-touchstone.py`, touchstoneScript([model])),
];

/** What goes in em/hfss/. */
export function hfssFiles(board: Board): OutputFile[] {
  const models = usefulModels(board);
  return [
    ...models.flatMap((model) => filesOf(model, board.dimensions.name)),
    textFile('touchstone.py', touchstoneScript(models)),
  ];
}
