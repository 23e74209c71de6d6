import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readDesign } from '../../src/design/read.js';
import { needsTuning } from '../../src/synthesis/tuning/tune.js';
import { runCli, scratchFolder } from '../support/cli.js';

const DESIGN = `# For the lab in Zürich
frequency: 60 GHz # channel 2
matrix:
  order: 2
  # As on the last board
  coupler: { length: 11 }
stackup: { m2: 1.4 mil }
`;

function folderWithDesign() {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'in.yaml'), DESIGN);
  return { folder, read: (name: string) => readFileSync(join(folder, name), 'utf8') };
}

it('pins every size, and keeps the comments, the units and what --keep names', async () => {
  const { folder, read } = folderWithDesign();
  const args = ['tune', 'in.yaml', '--keep', 'matrix.coupler.length', '--out', 'out.yaml', '--json'];
  const { status, stdout } = await runCli(args, folder);
  expect(status).toBe(0);
  expect(JSON.parse(stdout).figures.imbalance).toBeLessThan(0.6);
  for (const kept of ['# For the lab in Zürich', '60 GHz # channel 2', '# As on the last board', '1.4 mil'])
    expect(read('out.yaml')).toContain(kept);
  const { design } = readDesign(read('out.yaml'));
  expect([needsTuning(design), design.matrix.coupler.length]).toEqual([false, 11]);
  expect(read('in.yaml')).toBe(DESIGN);
});

it('replaces a file only when it is told to', async () => {
  const { folder, read } = folderWithDesign();
  const refused = await runCli(['tune', 'in.yaml', '--out', 'in.yaml'], folder);
  expect([refused.status, read('in.yaml')]).toEqual([2, DESIGN]);
  expect(refused.stderr).toMatch(/--force/);
  expect((await runCli(['tune', 'in.yaml', '--out', 'in.yaml', '--force'], folder)).status).toBe(0);
  expect(read('in.yaml')).toMatch(/Zürich[\s\S]*opening:/);
});

it('refuses to keep a key that the design does not give', async () => {
  const { status, stderr } = await runCli(
    ['tune', 'in.yaml', '--keep', 'matrix.cupler', '--out', 'out.yaml'],
    folderWithDesign().folder,
  );
  expect([status, /matrix.cupler/.test(stderr)]).toEqual([2, true]);
});

it('names the given sizes that it has moved', async () => {
  const { folder } = folderWithDesign();
  const { stderr } = await runCli(['tune', 'in.yaml', '--out', 'out.yaml'], folder);
  expect(stderr).toContain('have moved: matrix.coupler.length. --keep');
});

it('refuses a folder as its output', async () => {
  const { status, stderr } = await runCli(['tune', 'in.yaml', '--out', '.', '--force'], folderWithDesign().folder);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^\. is a folder/)]);
});
