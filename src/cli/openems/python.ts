import { spawnSync } from 'node:child_process';
import { InputError, quote } from '../../design/errors.js';

/** Debian's packages load only in Debian's own interpreter, which may not be first on PATH. */
const USUAL = ['python3', '/usr/bin/python3', 'python'];

const INSTALL =
  'On Debian or Ubuntu: sudo apt-get install openems python3-openems. Elsewhere, install openEMS with its Python ' +
  'interface (https://docs.openems.de), and set AFSIW_PYTHON to the Python that has it.';

const hasOpenEms = (python: string): boolean =>
  spawnSync(python, ['-c', 'import numpy, CSXCAD, openEMS'], { stdio: 'ignore', timeout: 120_000 }).status === 0;

/** The Python that can run the exported scripts. */
export function findPython(
  chosen: string | undefined = process.env.AFSIW_PYTHON,
  usual: readonly string[] = USUAL,
): string {
  const found = (chosen ? [chosen] : usual).find(hasOpenEms);
  if (found !== undefined) return found;
  const reason = chosen
    ? `AFSIW_PYTHON is ${quote(chosen)}, which cannot import openEMS.`
    : `openEMS is not installed: none of ${usual.join(', ')} can import it.`;
  throw new InputError(reason, INSTALL);
}
