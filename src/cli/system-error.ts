import { getSystemErrorMap } from 'node:util';
import { InputError } from '../design/errors.js';

const NO_ROOM = 'Free some space, or write to another disk.';
const NOT_ALLOWED = 'Check its permissions, and close any program that has it open.';
const FIXES: Readonly<Record<string, string>> = {
  ENOSPC: NO_ROOM,
  EDQUOT: NO_ROOM,
  EFBIG: NO_ROOM,
  EACCES: NOT_ALLOWED,
  EPERM: NOT_ALLOWED,
  EBUSY: NOT_ALLOWED,
  EISDIR: 'Name a file, not a folder.',
};

/** Does `work`, and reports a refusal by the operating system as bad input. `action` is as "read board.yaml". */
export function attempt<T>(action: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code, errno } = error as NodeJS.ErrnoException;
    if (code === undefined || errno === undefined) throw error;
    const cause = getSystemErrorMap().get(errno)?.[1] ?? code;
    throw new InputError(`Cannot ${action}: ${cause}.`, FIXES[code] ?? 'Check the path.');
  }
}
