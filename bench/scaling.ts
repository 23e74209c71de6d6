/** How layout, rules and export grow with the board, from the 4x4 with via walls up to more than ten times its size. */
import { boundsOf } from '../src/geometry/bounds.js';
import { checkBoard, exportBoard, layOut, parseDesign, synthesise } from '../src/index.js';

async function timed<Result>(work: () => Result | Promise<Result>): Promise<[Result, number]> {
  const start = performance.now();
  return [await work(), performance.now() - start];
}

// The first order is run twice, so that compiling the code is not counted.
for (const [run, order] of [4, 4, 8, 16].entries()) {
  const dimensions = synthesise(parseDesign({ frequency: 60, technology: 'afsiw-via', matrix: { order } }));
  const [board, layout] = await timed(() => layOut(dimensions));
  const [, rules] = await timed(() => checkBoard(board));
  const [, exports] = await timed(() => exportBoard(board));
  if (run === 0) continue;
  const { left, right, bottom, top } = boundsOf(board.outline);
  const each = (time: number): string =>
    `${(time / 1000).toFixed(2)} s (${(time / board.holes.length).toFixed(2)} ms a hole)`;
  const size = `${board.holes.length} holes, ${(((right - left) * (top - bottom)) / 100).toFixed(0)} cm²`;
  console.log(`order ${order}, ${size}: layout ${each(layout)}, rules ${each(rules)}, export ${each(exports)}`);
}
