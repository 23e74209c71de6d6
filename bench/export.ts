/** Time and peak memory of layout and the fabrication and CAD exports, each template in a process of its own. */
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const measure = (template: string): string => `
  import { readFileSync } from 'node:fs';
  import { exportBoard, layOut, readDesign, synthesise } from 'afsiw';
  const board = layOut(synthesise(readDesign(readFileSync('templates/${template}.yaml', 'utf8')).design));
  await exportBoard(board);
  console.log(JSON.stringify({ seconds: process.uptime(), MB: process.resourceUsage().maxRSS / 1024, holes: board.holes.length }));`;

const cwd = fileURLToPath(new URL('..', import.meta.url));
for (const template of ['reference-60ghz', 'via-wall-60ghz']) {
  const runs = Array.from({ length: 5 }, (): { seconds: number; MB: number; holes: number } =>
    JSON.parse(
      execFileSync(process.execPath, ['--input-type=module', '-e', measure(template)], { cwd, encoding: 'utf8' }),
    ),
  ).sort((a, b) => a.seconds - b.seconds);
  const { seconds, MB, holes } = runs[2];
  console.log(
    `${template}: ${holes} holes, ${seconds.toFixed(2)} s, ${MB.toFixed(0)} MB (median of 5; limits 2 s, 300 MB)`,
  );
}
