import type { Job, JobResult } from '../../src/export/openems/job.js';
import type { Gigahertz } from '../../src/math/units.js';
import type { Solution } from '../../src/synthesis/solved/case.js';

/** A run in the form that is stored and joined into a board, with its far field at `centre`. */
export function solutionOf(job: Job, { columns, farField }: JobResult, centre: Gigahertz): Solution {
  const at = job.farField?.frequencies.findIndex((frequency) => Math.abs(frequency - centre) < 1e-5) ?? -1;
  return {
    frequencies: job.frequencies,
    ports: job.ports.length,
    terms: job.drives.flatMap((_, drive) => job.ports.map((_, port) => columns.flatMap((rows) => rows[port][drive]))),
    patterns: farField?.across[at].map((pattern) => pattern.flat()) ?? [],
  };
}
