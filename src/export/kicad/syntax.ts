import { type Contour, flatten, type Region } from '../../geometry/contour.js';
import { add, type Point } from '../../geometry/point.js';
import type { Millimetres } from '../../math/units.js';
import { oneLine, rounded } from '../text.js';

/** Zones and pads hold no arcs, so each becomes chords that stray no further than this: less than KiCad's checks notice. */
export const CHORD_ERROR: Millimetres = 0.0004;

export const node = (name: string, ...items: readonly (string | number)[]): string =>
  `(${[name, ...items.map((item) => (typeof item === 'number' ? rounded(item) : item))].join(' ')})`;

/** A node with one child a line. KiCad's reader limits the length of a line. */
export const block = (head: string, children: readonly string[]): string => `(${head}\n${children.join('\n')}\n)`;

/** KiCad would expand `${...}` in a text, so a space parts the two. */
export const quoted = (text: string): string => `"${oneLine(text).replace(/["\\]/g, '\\$&').replaceAll('${', '$ {')}"`;

/** A point of the board, as the node of that name. KiCad's y runs down the page. */
export const position = (name: string, [x, y]: Point, origin: Point): string => node(name, ...add([x, -y], origin));

export const points = (ring: readonly Point[], origin: Point): string =>
  block(
    'pts',
    ring.map((point) => position('xy', point, origin)),
  );

export const ringOf = (contour: Contour): Point[] => flatten(contour, CHORD_ERROR);

/** Joins a hole that starts at its leftmost point to the nearest edge on its left. */
function cutIn(ring: readonly Point[], hole: readonly Point[]): Point[] {
  const [x, y] = hole[0];
  let [nearest, after] = [-Infinity, -1];
  for (let index = 0; index < ring.length; index++) {
    const from = ring[index];
    const to = ring[index + 1] ?? ring[0];
    // The area lies left of each edge, so only one that runs downward can face the hole.
    if (from[1] < y || to[1] > y || from[1] === to[1]) continue;
    const met = from[0] + ((to[0] - from[0]) * (y - from[1])) / (to[1] - from[1]);
    if (met <= x + 1e-9 && met > nearest) [nearest, after] = [met, index];
  }
  if (after < 0) throw new Error(`The hole at ${x}, ${y} lies outside its region.`);
  const foot: Point = [nearest, y];
  return ring.slice(0, after + 1).concat([foot], hole, [hole[0], foot], ring.slice(after + 1));
}

/**
 * A region as one ring, with a cut of no width to each hole: the only form that KiCad's filled polygons take. It runs
 * clockwise, as KiCad's own do; the other way round, KiCad finds nothing connected to a zone.
 */
export function fractured({ outer, holes }: Region): Point[] {
  return holes
    .map(ringOf)
    .map((ring) => {
      const first = ring.reduce((best, [x], index) => (x < ring[best][0] ? index : best), 0);
      return [...ring.slice(first), ...ring.slice(0, first)];
    })
    .sort((a, b) => a[0][0] - b[0][0])
    .reduce(cutIn, ringOf(outer))
    .reverse();
}
