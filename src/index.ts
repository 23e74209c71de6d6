/** The library. Every name here is kept in later releases, so add with care. */

export { DesignError, InputError } from './design/errors.js';
export { parseDesign, readDesign } from './design/read.js';
export type { Design, Dimensions } from './design/schema.js';
export { writeDesign } from './design/write.js';
export { layerModel } from './export/cad/maker.js';
export { exportBoard } from './export/files.js';
export type { OutputFile } from './export/output-file.js';
export type { Board } from './layout/board.js';
export { layOut } from './layout/lay-out.js';
export * as closedForms from './physics/index.js';
export { synthesise } from './synthesis/synthesise.js';
