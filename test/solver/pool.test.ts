import { expect, it } from 'vitest';
import { createPool } from '../../src/solver/pool.js';
import type { root } from './pool-task.js';

const poolOf = (threads: number) =>
  createPool<number, ReturnType<typeof root>>(new URL('pool-task.ts', import.meta.url).href, 'root', threads);

it('shares jobs among its threads', async () => {
  const pool = poolOf(2);
  const results = await Promise.all([1, 4, 9, 16].map(pool.run));
  await pool.close();
  expect(results.map((result) => result.root)).toEqual([1, 2, 3, 4]);
  expect(new Set(results.map(({ threadId }) => threadId)).size).toBe(2);
});

it('passes errors on, outlives a thread that dies, and rejects what closing cuts short', async () => {
  const pool = poolOf(1);
  await expect(pool.run(-1)).rejects.toThrow(RangeError);
  await expect(pool.run(Infinity)).rejects.toThrow('stopped');
  const cut = Promise.allSettled([pool.run(1), pool.run(4)]);
  await pool.close();
  expect((await cut).map(({ status }) => status)).toEqual(['rejected', 'rejected']);
});
