import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { runCli, scratchFolder } from '../support/cli.js';

const model = (folder: string, ...args: string[]) =>
  runCli(['model', 'reference-60ghz', '--set', 'part=coupler', '--no-tune', '--out', 'em', ...args], folder);

it('writes each format beside the ones before', async () => {
  const folder = scratchFolder();
  for (const format of ['hfss', 'cst', 'step', 'openems']) {
    expect(await model(folder, '--scope', 'coupler', '--format', format)).toMatchObject({ status: 0 });
  }
  const { stdout } = await model(folder, '--scope', 'feed_3', '--format', 'cst', '--json');
  expect(JSON.parse(stdout)).toMatchObject({ detail: 'stack', ports: [{ kind: 'guide' }, { kind: 'microstrip' }] });
  expect(
    readdirSync(`${folder}/em`)
      .filter((name) => !name.startsWith('.'))
      .sort(),
  ).toEqual([
    ...['-openems.py', '-touchstone.py', '.bas', '.dxf', '.py', '.step', '.tech'].map((end) => `coupler-air${end}`),
    'feed_3-stack.bas',
  ]);
}, 60_000);

it.each([
  [['--scope', 'antenna'], /no "antenna".*Fix: Use one of board, matrix, feed/],
  [['--scope', 'feed', '--detail', 'air'], /air volume alone/],
  [['--scope', 'coupler', '--detail', 'stack', '--format', 'openems'], /air volume only/],
  [['--format', 'iges'], /hfss, cst, step, openems/],
])(
  'refuses %j and writes nothing',
  async (args, reason) => {
    const folder = scratchFolder();
    expect(await model(folder, ...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(reason) });
    expect(readdirSync(folder)).toEqual([]);
  },
  30_000,
);
