import type { Performance } from '../src/analysis/performance.js';
import { performanceOf } from '../src/analysis/performance-of.js';
import { sensitivities } from '../src/analysis/tolerance/sensitivity.js';
import { yieldOf } from '../src/analysis/tolerance/yield.js';
import { resultFiles } from '../src/export/results/files.js';
import { templateBoard } from '../test/support/boards.js';

/** Time of what `build` and `tolerance` do with a board. Usage: npx tsx bench/analysis.ts [TEMPLATE [KEY=VALUE...]] */
const [template = 'reference-60ghz', ...settings] = process.argv.slice(2);

async function timed<T>(stage: string, work: () => T | Promise<T>): Promise<T> {
  const [start, cpu] = [Date.now(), process.cpuUsage()];
  const result = await work();
  const seconds = [(Date.now() - start) / 1e3, process.cpuUsage(cpu).user / 1e6].map((each) => each.toFixed(2));
  console.log(`${stage.padEnd(14)} ${seconds[0]} s, ${seconds[1]} s of CPU`);
  return result;
}

const board = templateBoard(template, ...settings);
const performance = (await timed('simulation', () => performanceOf(board))) as Performance;
await timed('result files', () => resultFiles(board, performance));
await timed('size table', () => sensitivities(board, 0.05));
const spreads = { cutter: 0.02, plating: 0.01, wall: 0.01, shift: 0.02 };
await timed('yield of 1000', () => yieldOf(board, { spreads, trials: 1000, seed: 1 }));
console.log(`peak memory    ${Math.round(process.resourceUsage().maxRSS / 1e3)} MB`);
