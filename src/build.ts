import type { Performance } from './analysis/performance.js';
import { performanceOf } from './analysis/performance-of.js';
import { wholeBoardLines } from './analysis/solved/lines.js';
import { type WholeBoard, wholeBoardOf } from './analysis/solved/whole-board.js';
import type { Design } from './design/schema.js';
import { writeDesign } from './design/write.js';
import { exportBoard } from './export/files.js';
import { type OutputFile, textFile } from './export/output-file.js';
import type { Board } from './layout/board.js';
import { layOut } from './layout/lay-out.js';
import { reviewPage } from './review/page.js';
import { checkBoard } from './rules/check.js';
import { type Finding, hasErrors } from './rules/finding.js';
import { type PinOptions, pin } from './synthesis/pin.js';

export interface BuildOptions extends PinOptions {
  /** Make the fabrication files even if the board breaks a rule. */
  readonly force?: boolean;
}

export interface Build {
  readonly board: Board;
  readonly findings: readonly Finding[];
  /** Absent for a part that is not a 2D problem. */
  readonly performance: Performance | undefined;
  /** Lines, feeds, matrix and antennas together, each figure with its source. */
  readonly wholeBoard: WholeBoard;
  /** A sentence for each target that tuning could not reach. */
  readonly missed: readonly string[];
  /** `design.yaml`, `report.json`, then the rest. */
  readonly files: readonly OutputFile[];
}

/** What the review page carries, so that one mailed file is enough to order or to re-simulate the board. */
const DOWNLOADS = /^design\.yaml$|-fab\.zip$|^cad\/board\.dxf$|^results\/.*\.s\d+p$/;

/** The whole way from a design to its files, in memory. */
export async function build(design: Design, { tune, force, onProgress }: BuildOptions = {}): Promise<Build> {
  let done = 0;
  const { dimensions, missed } = await pin(design, {
    tune,
    onProgress: (stage, fraction) => {
      done = 0.8 * fraction;
      onProgress?.(stage, done);
    },
  });
  const reach = (stage: string, fraction: number): void => onProgress?.(stage, done + (1 - done) * fraction);
  const board = layOut(dimensions);
  reach('simulating', 0.2);
  const performance = await performanceOf(board);
  const wholeBoard = wholeBoardOf(board, performance?.network);
  reach('checking', 0.5);
  const findings = checkBoard(board, performance);
  reach('exporting', 0.6);
  const exported = await exportBoard(board, {
    findings,
    performance,
    wholeBoard,
    fabrication: force || !hasErrors(findings),
  });
  const files = [textFile('design.yaml', writeDesign(dimensions)), ...exported];
  const page = await reviewPage({
    board,
    findings,
    performance,
    wholeBoard: wholeBoardLines(wholeBoard),
    downloads: files.filter(({ path }) => DOWNLOADS.test(path)),
  });
  return { board, findings, performance, wholeBoard, missed, files: files.toSpliced(2, 0, page) };
}
