import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, it, onTestFinished, vi } from 'vitest';
import { followDesign } from '../../src/cli/view/follow.js';
import { runCli, scratchFolder } from '../support/cli.js';

const PATIENT = { timeout: 60_000 };
const DESIGN = 'frequency: 60\npart: launch\n';

async function started() {
  const notes: string[] = [];
  const spy = vi.spyOn(process.stderr, 'write').mockImplementation((note) => notes.push(String(note)) > 0);
  const path = join(scratchFolder(), 'line.yaml');
  writeFileSync(path, DESIGN);
  const { url, close } = await followDesign(path, { tune: false });
  onTestFinished(() => {
    close();
    spy.mockRestore();
  });
  const ask = (options: { path?: string; method?: string; headers?: Record<string, string> } = {}) =>
    new Promise<{ status: number; body: string }>((resolve, reject) => {
      request(url, options, async (answer) => resolve({ status: answer.statusCode, body: await text(answer) }))
        .on('error', reject)
        .end();
    });
  const hears = async (words: string) => {
    await expect.poll(() => notes.join(''), PATIENT).toContain(words);
    notes.length = 0;
  };
  return { path, url, ask, hears };
}

it('serves the page on loopback under its own name, and nothing else', async () => {
  const { url, ask } = await started();
  const { hostname, port } = new URL(url);
  expect(hostname).toBe('127.0.0.1');
  expect((await ask()).body).toContain('<h1>line</h1>');
  expect((await ask({ headers: { host: `localhost:${port}` } })).status).toBe(200);
  for (const host of [`example.test:${port}`, 'localhost.example.test']) {
    for (const path of ['/', '/status']) expect((await ask({ path, headers: { host } })).status).toBe(403);
  }
  expect((await ask({ path: '/line.yaml' })).status).toBe(404);
  expect((await ask({ method: 'POST' })).status).toBe(405);
  await expect(followDesign('reference-60ghz', { port: Number(port) })).rejects.toThrow('another program is using it');
});

it.each(['shops/ours.yaml', 'shops\\ours.yaml'])(
  'keeps the last good board while the file is gone, and follows %s too',
  async (shop) => {
    const { path, ask, hears } = await started();
    rmSync(path);
    await hears('neither a file nor a template');
    expect((await ask()).body).toContain('<h1>line</h1>');

    writeFileSync(path, `${DESIGN}name: mended\nprocess: { shop: ${shop} }\n`);
    await hears('There is no process file');
    mkdirSync(join(dirname(path), 'shops'));
    writeFileSync(join(dirname(path), 'shops/ours.yaml'), 'minTrace: 0.08\n');
    await hears('Rebuilt.');
    expect((await ask()).body).toContain('<h1>mended</h1>');
  },
);

it('refuses a bad port, and a design that is bad from the start', async () => {
  const port = await runCli(['view', 'reference-60ghz', '--port', '70000']);
  expect(port).toMatchObject({ status: 2, stderr: expect.stringContaining('up to 65535') });
  const design = await runCli(['view', 'reference-60ghz', '--set', 'frequency=soon']);
  expect(design).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('frequency') });
});
