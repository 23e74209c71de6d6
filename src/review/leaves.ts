import type { KeyPath } from '../design/errors.js';

export interface Leaf {
  readonly key: KeyPath;
  readonly value: unknown;
}

/** Every plain value in nested data, with the way to it. */
export function leavesOf(value: unknown, key: KeyPath = []): Leaf[] {
  if (typeof value !== 'object' || value === null) return [{ key, value }];
  const entries = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  return entries.flatMap(([part, child]) => leavesOf(child, [...key, part]));
}
