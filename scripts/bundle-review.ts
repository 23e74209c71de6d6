import { writeFileSync } from 'node:fs';
import { browserBundle } from '../src/review/bundle.js';

// The compiled module would need esbuild, three.js and the browser sources. A package has none, so it gets the result.
writeFileSync(
  new URL('../dist/review/bundle.js', import.meta.url),
  `export const browserBundle = async () => (${JSON.stringify(await browserBundle())});\n`,
);
