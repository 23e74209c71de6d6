import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { MANIFEST } from '../../src/cli/output/manifest.js';
import { type FolderOptions, writeFolder } from '../../src/cli/output/write-folder.js';
import { textFile } from '../../src/export/output-file.js';
import { NODE_WITH_TSX, readTree, scratchFolder, sourcePath } from '../support/cli.js';

/** The disk fills at the call that counts this down to zero. */
const disk = vi.hoisted(() => ({ callsLeft: Number.POSITIVE_INFINITY }));

vi.mock('node:fs', async (original) => {
  const real = await original<typeof fs>();
  const failing = (name: 'writeFileSync' | 'renameSync' | 'copyFileSync') => {
    return (...args: unknown[]): unknown => {
      if (disk.callsLeft-- === 0) throw Object.assign(new Error('full'), { code: 'ENOSPC', errno: -28 });
      return Reflect.apply(real[name], real, args);
    };
  };
  const names = ['writeFileSync', 'renameSync', 'copyFileSync'] as const;
  return { ...real, ...Object.fromEntries(names.map((name) => [name, failing(name)])) };
});

type Files = Record<string, string>;
const OLD: Files = { 'report.json': 'old', 'fab/top.gbr': 'old', 'fab/paste.gbr': 'old', 'em/hfss/model.py': 'old' };
const NEW: Files = { 'report.json': 'new', 'fab/top.gbr': 'new', 'cad/board.dxf': 'new' };

let folder: string;
beforeEach(() => {
  disk.callsLeft = Number.POSITIVE_INFINITY;
  folder = join(scratchFolder(), 'out');
});

function write(files: Files, options: Partial<FolderOptions> = {}): Promise<void> {
  const list = Object.entries(files).map(([path, text]) => textFile(path, text));
  return writeFolder(folder, list, { command: 'build', ...options });
}

function visibleFiles(): Files {
  const entries = Object.entries(readTree(folder));
  return Object.fromEntries(entries.filter(([path, text]) => text !== null && !path.startsWith('.'))) as Files;
}

/** Writes NEW from a process that sends itself `signal` at its nth rename. */
function writeAndSignal(signal: string, nth: number): NodeJS.Signals | null {
  const script = `
    import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    const { writeFolder } = await import(${JSON.stringify(pathToFileURL(sourcePath('cli/output/write-folder.ts')))});
    const rename = fs.renameSync;
    let count = 0;
    fs.renameSync = (...args) => (++count === ${nth} && process.kill(process.pid, '${signal}'), rename(...args));
    syncBuiltinESMExports();
    const files = Object.entries(${JSON.stringify(NEW)}).map(([path, text]) => ({ path, bytes: Buffer.from(text) }));
    await writeFolder(${JSON.stringify(folder)}, files, { command: 'build' });`;
  return spawnSync(process.execPath, [...NODE_WITH_TSX, '--input-type=module', '--eval', script]).signal;
}

describe('a rebuild', () => {
  it('leaves exactly what a first build would', async () => {
    await write(NEW);
    const fresh = readTree(folder);
    await write(OLD);
    await write(NEW);
    expect(readTree(folder)).toEqual(fresh);
    expect(visibleFiles()).toEqual(NEW);
  });

  it("keeps the user's files, and those of another command", async () => {
    await write(OLD);
    await write({ 'network.s8p': 'simulated' }, { command: 'simulate' });
    fs.writeFileSync(join(folder, 'em/hfss/notes.txt'), 'mine');
    await write(NEW, { force: true });
    expect(visibleFiles()).toEqual({ ...NEW, 'em/hfss/notes.txt': 'mine', 'network.s8p': 'simulated' });
  });

  it.each(['fab/top.gbr', 'fab/paste.gbr', 'cad/board.dxf'])('loses a hand-made %s only when forced', async (path) => {
    await write(OLD);
    fs.mkdirSync(join(folder, 'cad'));
    fs.writeFileSync(join(folder, path), 'mine');
    const before = readTree(folder);
    await expect(write(NEW)).rejects.toThrow(`${join(folder, path)}. Fix:`);
    expect(readTree(folder)).toEqual(before);
    await write(NEW, { force: true });
    expect(visibleFiles()).toEqual(NEW);
  });

  it('never replaces a folder with a file', async () => {
    fs.mkdirSync(join(folder, 'report.json'), { recursive: true });
    await expect(write(NEW, { force: true })).rejects.toThrow(/is a folder/);
  });

  it('needs no manifest to write the same files again', async () => {
    await write(OLD);
    fs.writeFileSync(join(folder, MANIFEST), 'damaged');
    await expect(write(NEW)).rejects.toThrow(/--force/);
    await write(OLD);
    await write(NEW);
    expect(visibleFiles()).toEqual(NEW);
  });

  it('does not follow a manifest out of the folder', async () => {
    await write(OLD);
    const [manifest, outside] = [join(folder, MANIFEST), join(folder, '../report.json')];
    fs.writeFileSync(manifest, fs.readFileSync(manifest, 'utf8').replace('report.json', '../report.json'));
    fs.writeFileSync(outside, 'old');
    await write(NEW, { force: true });
    expect(fs.readFileSync(outside, 'utf8')).toBe('old');
  });

  it('keeps out of a folder that another run is writing', async () => {
    await write(OLD);
    fs.mkdirSync(join(folder, `.afsiw-staging-${process.ppid}`));
    await expect(write(NEW)).rejects.toThrow(/Another afsiw/);
    expect(visibleFiles()).toEqual(OLD);
  });
});

describe('a build that is cut short', () => {
  it.each([
    ['the previous output whole', OLD],
    ['no folder, if there was none', undefined],
  ])('leaves %s, wherever the disk fills', async (_, previous) => {
    if (previous !== undefined) await write(previous);
    const before = readTree(join(folder, '..'));
    for (let calls = 0; ; calls += 1) {
      disk.callsLeft = calls;
      const error = await write(NEW).catch((thrown) => thrown);
      if (disk.callsLeft >= 0) break;
      expect(error).toMatchObject({ name: 'InputError', fix: expect.stringMatching(/Free some space/) });
      expect(readTree(join(folder, '..'))).toEqual(before);
    }
    expect(visibleFiles()).toEqual(NEW);
  });

  it.skipIf(process.platform === 'win32')('finishes the swap before it obeys Ctrl-C', async () => {
    await write(OLD);
    expect(writeAndSignal('SIGINT', 3)).toBe('SIGINT');
    expect(visibleFiles()).toEqual(NEW);
  });

  it.skipIf(process.platform === 'win32').each([1, 4, 7])('is cleared up after a kill at rename %i', async (nth) => {
    await write(OLD);
    const before = readTree(folder);
    expect(writeAndSignal('SIGKILL', nth)).toBe('SIGKILL');
    expect(new Set(Object.values(visibleFiles())).size).toBe(1);
    await write(OLD);
    expect(readTree(folder)).toEqual(before);
  });
});
