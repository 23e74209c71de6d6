import { cellsOf, type Job } from './job.js';
import { PYTHON_BUILD } from './python-build.js';
import { PYTHON_READ } from './python-read.js';

/** One key a line, and one port or solid a line, so that a reader can find and change them. */
function readable(job: Job): string {
  const entry = ([key, value]: [string, unknown]): string =>
    key === 'ports' || key === 'solids'
      ? ` "${key}": [\n${(value as unknown[]).map((each) => `  ${JSON.stringify(each)}`).join(',\n')}\n ]`
      : ` "${key}": ${JSON.stringify(value)}`;
  return `{\n${Object.entries(job).map(entry).join(',\n')}\n}`;
}

/** A Python script that needs nothing but openEMS and numpy. It holds no text of the user's. */
export const scriptOf = (job: Job): string =>
  `#!/usr/bin/env python3
"""An openEMS model of the ${job.scope}, written by afsiw. Run it with the Python that has openEMS; see --help.

Lengths are mm, frequencies GHz and the duration ns. ${cellsOf(job)} cells, ${job.drives.length} run(s).
"""
import json

MODEL = json.loads(r'''${readable(job)}''')

${PYTHON_BUILD}

${PYTHON_READ}`;
