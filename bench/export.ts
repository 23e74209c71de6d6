/** Time and peak memory of layout and the Gerber, drill, DXF, SVG and zip exports. Run `npm run build` first. */
import { medianRun } from './process.js';

const script = (template: string): string => `
  import { readFileSync } from 'node:fs';
  import { readDesign } from './dist/design/read.js';
  import { cadFiles } from './dist/export/cad/files.js';
  import { fabPackage } from './dist/export/files.js';
  import { layOut } from './dist/layout/lay-out.js';
  import { synthesise } from './dist/synthesis/synthesise.js';
  const start = performance.now();
  const board = layOut(synthesise(readDesign(readFileSync('templates/${template}.yaml', 'utf8')).design));
  cadFiles(board);
  await fabPackage(board);
  console.log(((performance.now() - start) / 1000).toFixed(2));`;

for (const template of ['reference-60ghz', 'via-wall-60ghz']) {
  const { seconds, megabytes, stdout } = medianRun(['--input-type=module', '-e', script(template)], 5);
  console.log(`${template}: ${stdout.trim()} s with the drawing, ${seconds} s with start-up, ${megabytes} MB`);
}
