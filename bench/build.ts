/** Wall time and peak memory of whole commands, and of refusals. Run `npm run build` first. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { medianRun } from './process.js';

const folder = mkdtempSync(join(tmpdir(), 'afsiw-bench-'));

function file(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const aliases = Array.from({ length: 30 }, (_, level) => `a${level + 1}: &a${level + 1} [*a${level}, *a${level}]`);
const hugeOutline = {
  kind: 'outline',
  frequencies: [60],
  height: 1,
  outline: [
    [0, 0],
    [900, 0],
    [900, 900],
    [0, 900],
  ],
  ports: [
    [
      [0, 0],
      [0, 3],
    ],
  ],
};
const cases: Record<string, string[]> = {
  'pinned 4x4, paste': ['build', 'reference-60ghz'],
  'pinned 4x4, via walls': ['build', 'via-wall-60ghz'],
  'bare 4x4': ['build', file('bare.yaml', 'frequency: 60\nband: [58, 62]')],
  'pinned 8x8': ['build', 'butler8-60ghz'],
  'bare 16x16': ['build', file('sixteen.yaml', 'frequency: 60\nmatrix: { order: 16 }')],
  'bare 16x16, not tuned': ['build', join(folder, 'sixteen.yaml'), '--no-tune'],
  'refused: 2 MB design': ['build', file('large.yaml', '# filler\n'.repeat(250_000))],
  'refused: dense design': ['build', file('dense.yaml', `band: [${'1, '.repeat(300_000)}1]`)],
  'refused: nesting': ['build', file('deep.yaml', `band: ${'['.repeat(100_000)}`)],
  'refused: aliases': ['build', file('aliases.yaml', ['a0: &a0 1', ...aliases].join('\n'))],
  'refused: order 32': ['build', file('order.yaml', 'frequency: 60\nmatrix: { order: 32 }')],
  'refused: vias': ['build', 'reference-60ghz', '--set', 'board.margin=100', '--set', 'board.stitchPitch=0.4'],
  'refused: sweep points': ['simulate', 'reference-60ghz', '--sweep', '57:64:1000000'],
  'refused: mesh': ['simulate', file('huge.json', JSON.stringify(hugeOutline))],
};

for (const [index, [name, args]] of Object.entries(cases).entries()) {
  if (!name.includes(process.argv[2] ?? '')) continue;
  const { seconds, megabytes, status } = medianRun(['dist/cli/main.js', ...args, '--out', join(folder, `out${index}`)]);
  console.log(`${name.padEnd(24)} ${seconds} s, ${megabytes} MB, exit ${status}`);
}
rmSync(folder, { recursive: true });
