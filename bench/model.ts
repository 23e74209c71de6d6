/** CPU time and size of the HFSS, CST and STEP files that every build writes, each board in a fresh process. */
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { cstFiles } from '../src/export/cst/files.js';
import { hfssFiles } from '../src/export/hfss/files.js';
import { stepFile } from '../src/export/step/files.js';
import { boardFrom, templateBoard } from '../test/support/boards.js';

const BOARDS = {
  'reference-60ghz': () => templateBoard('reference-60ghz'),
  'via-wall-60ghz': () => templateBoard('via-wall-60ghz'),
  '16x16 via wall': () => boardFrom({ frequency: 60, technology: 'afsiw-via', matrix: { order: 16 } }),
};

function measure(name: keyof typeof BOARDS): string {
  const board = BOARDS[name]();
  const writers = { HFSS: hfssFiles, CST: cstFiles, STEP: () => [stepFile(board)] };
  const figures = Object.entries(writers).map(([format, write]) => {
    const before = process.cpuUsage();
    const bytes = write(board).reduce((sum, file) => sum + file.bytes.length, 0);
    const { user, system } = process.cpuUsage(before);
    return `${format} ${((user + system) / 1e6).toFixed(2)} s, ${(bytes / 1e6).toFixed(1)} MB`;
  });
  return `${name}, ${board.holes.length} holes: ${figures.join('; ')}`;
}

const chosen = process.argv[2] as keyof typeof BOARDS | undefined;
if (chosen) console.log(measure(chosen));
else {
  for (const name of Object.keys(BOARDS)) {
    execFileSync(process.execPath, [...process.execArgv, fileURLToPath(import.meta.url), name], { stdio: 'inherit' });
  }
}
