import { afterEach, expect, it, vi } from 'vitest';
import { startProgress } from '../../src/cli/progress.js';

afterEach(() => vi.unstubAllEnvs());

function shown(isTTY: boolean): string[] {
  const written: string[] = [];
  const progress = startProgress('Tuning', { isTTY, columns: 60, write: (text) => written.push(text) });
  for (let step = 0; step <= 1000; step++) progress.update(`a long name for part ${step % 7}\x1b[31m`, step / 1000);
  progress.done();
  return written;
}

it('writes a few plain lines to a pipe', () => {
  const lines = shown(false);
  expect(lines.length).toBeGreaterThan(2);
  expect(lines.length).toBeLessThan(12);
  for (const line of lines) expect(line).toMatch(/^Tuning: [ -~]+%\)\n$/);
});

it('keeps the bar to one line, without colour if asked, and clears it', () => {
  vi.stubEnv('TERM', 'xterm');
  vi.stubEnv('NO_COLOR', '1');
  const frames = shown(true).map((frame) => frame.replace('\r\x1b[K', ''));
  expect(frames.pop()).toBe('');
  for (const frame of frames) expect(frame).toMatch(/^\[[#-]+\][ -~]{1,33}$/);
});
