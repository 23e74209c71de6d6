import { threadId } from 'node:worker_threads';
import { requirePositive } from '../../src/physics/require.js';

export function root(value: number): { root: number; threadId: number } {
  if (value === Infinity) process.exit(1);
  requirePositive({ value });
  return { root: Math.sqrt(value), threadId };
}
