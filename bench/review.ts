/** CPU time and size of review.html, with the findings, the simulation and the downloads that `build` gives it. */
import { buildProducts } from '../src/cli/products.js';
import { reviewPage } from '../src/review/page.js';
import { templateDesign } from '../test/support/boards.js';

const TEMPLATES = ['reference-60ghz', 'via-wall-60ghz', 'siw-28ghz', 'butler8-60ghz'];

for (const template of TEMPLATES) {
  const { files, ...products } = await buildProducts(templateDesign(template), { tune: false, force: true });
  const downloads = files.filter(({ path }) => /^design\.yaml$|-fab\.zip$|^cad\/board\.dxf$|\.s\d+p$/.test(path));
  const start = process.cpuUsage();
  const { bytes } = await reviewPage({ ...products, downloads });
  const { user, system } = process.cpuUsage(start);
  const figures = `${((user + system) / 1e6).toFixed(2)} s, ${(bytes.length / 1e6).toFixed(2)} MB`;
  console.log(`${template}: ${products.board.holes.length} holes, ${figures} (limits for a 4x4: 0.5 s, 3 MB)`);
}
