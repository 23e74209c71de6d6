import { drawing } from '../src/export/drawing/drawing.js';
import { kicadFiles } from '../src/export/kicad/files.js';
import { templateBoard } from '../test/support/boards.js';

function timed(work: () => Uint8Array): string {
  const before = process.cpuUsage();
  const bytes = work();
  const { user, system } = process.cpuUsage(before);
  return `${Math.round((user + system) / 1000)} ms of CPU, ${Math.round(bytes.length / 1024)} KiB`;
}

// The first row includes loading the fonts and compiling the code, as a real build does.
for (const name of ['reference-60ghz', 'via-wall-60ghz', 'siw-28ghz', 'butler8-60ghz']) {
  const board = templateBoard(name);
  const [pdf, kicad] = [timed(() => drawing(board, [], '')), timed(() => kicadFiles(board)[0].bytes)];
  console.log(`${name}: drawing.pdf ${pdf}; board.kicad_pcb ${kicad}`);
}
