/** gmsh reads the whole board.step of a template: every volume against area times thickness, and any overlap. */
import { stepFile } from '../src/export/step/files.js';
import { modelOf } from '../src/model/model-of.js';
import { replay, textOf, volumeOf } from '../test/export/stand-in/replay.js';
import { templateBoard } from '../test/support/boards.js';

const [template = 'reference-60ghz', ...settings] = process.argv.slice(2);
const board = templateBoard(template, ...settings);
const { solids } = modelOf(board, { scope: 'board' });
const read = replay('step', [textOf(stepFile(board))], { overlaps: true });
const errors = solids.map((solid) => Math.abs(read.solids[solid.name].volume / volumeOf(solid) - 1));
for (const [index, { name }] of solids.entries()) {
  const { lumps, volume } = read.solids[name];
  console.log(`${name}: ${lumps} solids, ${volume.toFixed(4)} mm³, off by ${errors[index].toExponential(1)}`);
}
console.log(`Worst ${Math.max(...errors).toExponential(1)} (limit 1e-3); overlaps ${JSON.stringify(read.overlaps)}`);
if (Math.max(...errors) > 1e-3 || read.overlaps.length > 0) process.exitCode = 1;
