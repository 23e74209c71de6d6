// A new part, an inductive iris, twice in a guide: a one-pole band-pass filter on a board of its own.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { attach, checkBoard, exportBoard, guide, layOutParts, parseDesign, performanceOf, place, polygon, synthesise } from 'afsiw';

/**
 *     -----+    +-----
 *          +----+  ^
 *  in              window    out
 *          +----+  v
 *     -----+    +-----
 *          |<-->| length
 *
 * @returns {import('afsiw').Part<'in' | 'out'>}
 */
function iris(width, window, length) {
  const corners = [[0, -window / 2], [length, -window / 2], [length, window / 2], [0, window / 2]];
  return {
    kind: 'iris',
    sizes: { window, length },
    ports: {
      in: { at: [0, 0], facing: [-1, 0], width, medium: 'guide' },
      out: { at: [length, 0], facing: [1, 0], width, medium: 'guide' },
    },
    features: [{ kind: 'channel', contour: polygon(corners) }],
  };
}

const dimensions = synthesise(parseDesign({ name: 'filter', frequency: 60, guide: { width: 3.15 } }));
const { width } = dimensions.guide;
const [lead, wall] = [guide({ width, length: 4 }), iris(width, 2.2, 0.8)];

const parts = [place('lead_in', lead)];
for (const [name, part] of Object.entries({ iris_1: wall, cavity: guide({ width, length: 2.6 }), iris_2: wall, lead_out: lead })) {
  parts.push(attach(name, part, 'in', parts.at(-1).ports.out));
}

const board = layOutParts(parts, dimensions);
const performance = await performanceOf(board);
const findings = checkBoard(board, performance);
for (const { path, bytes } of await exportBoard(board, { findings, performance })) {
  const file = join('output', 'filter', path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, bytes);
}
console.log(`Loss at 60 GHz: ${performance.part.centre.loss.toFixed(2)} dB`);
