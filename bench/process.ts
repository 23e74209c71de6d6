import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export interface Run {
  readonly seconds: number;
  readonly megabytes: number;
  readonly status: number | null;
  readonly stdout: string;
}

const REPORT_PEAK = `data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))`;

/** Wall time and peak memory of a whole Node process, started in the project's folder. */
export function medianRun(args: readonly string[], times = 1): Run {
  const runs = Array.from({ length: times }, (): Run => {
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_PEAK, ...args], {
      cwd: fileURLToPath(new URL('..', import.meta.url)),
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    const seconds = Number(((performance.now() - start) / 1000).toFixed(2));
    const peaks = [...stderr.matchAll(/^peak (\d+)/gm)].map((match) => Number(match[1]));
    return { seconds, megabytes: Math.round(Math.max(...peaks) / 1024), status, stdout };
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[Math.floor(times / 2)];
}
