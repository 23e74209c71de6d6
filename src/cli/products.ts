import type { Performance } from '../analysis/performance.js';
import type { Design } from '../design/schema.js';
import { writeDesign } from '../design/write.js';
import { exportBoard } from '../export/files.js';
import { type OutputFile, textFile } from '../export/output-file.js';
import type { Board } from '../layout/board.js';
import { layOut } from '../layout/lay-out.js';
import type { Finding } from '../rules/finding.js';
import { dimensionsOf, type TuneOption } from './dimensions.js';

export interface ProductOptions extends TuneOption {
  /** Make the fabrication files even if the board breaks a rule. */
  readonly force?: boolean;
}

export interface Products {
  readonly board: Board;
  readonly findings: readonly Finding[];
  readonly performance: Performance | undefined;
  /** `design.yaml` comes first. */
  readonly files: readonly OutputFile[];
}

/** All that `build` makes of a design, in memory. */
export async function buildProducts(design: Design, options: ProductOptions = {}): Promise<Products> {
  const dimensions = await dimensionsOf(design, options);
  const board = layOut(dimensions);
  const files = [textFile('design.yaml', writeDesign(dimensions)), ...(await exportBoard(board))];
  return { board, findings: [], performance: undefined, files };
}
