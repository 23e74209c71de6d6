import { parseDesign } from '../src/design/read.js';
import { layOut } from '../src/layout/lay-out.js';
import { checkBoard } from '../src/rules/check.js';
import { synthesise } from '../src/synthesis/synthesise.js';

/** CPU time of all the design rules, on a board that they have not seen. */
for (const [order, technology] of [
  [4, 'afsiw-paste'],
  [4, 'afsiw-via'],
  [16, 'afsiw-paste'],
  [16, 'afsiw-via'],
] as const) {
  const board = layOut(synthesise(parseDesign({ frequency: 60, technology, matrix: { order } })));
  const start = process.cpuUsage();
  const findings = checkBoard(board);
  const { user, system } = process.cpuUsage(start);
  const seconds = ((user + system) / 1e6).toFixed(2);
  const rules = findings.map(({ rule, severity }) => `${rule} (${severity})`).join(', ');
  console.log(`${order} x ${order} ${technology}, ${board.holes.length} holes: ${seconds} s; ${rules}`);
}
