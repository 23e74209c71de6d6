import { type Contour, edgesOf, fill, reverse, type Shape, signedArea } from '../../geometry/contour.js';
import { type Edge, pointOn } from '../../geometry/edge.js';
import { Grid } from '../../geometry/grid.js';
import { locate } from '../../geometry/locate.js';
import { distance, type Point, pointText, type Segment } from '../../geometry/point.js';
import { InputError } from '../errors.js';
import { HAIRLINE, OUTLINE_LIMITS } from './limits.js';

/** From edges in any order and direction to the area that they bound. */

export const placeText = (point: Point): string => `${pointText(point, 3)} mm`;

interface Corner {
  readonly at: Point;
  /** Each edge that leaves the corner, and where it leads. */
  readonly ways: { readonly to: Corner; readonly bulge: number }[];
}

function cornersOf(edges: readonly Edge[], closers: readonly Segment[]): Corner[] {
  const corners: Corner[] = [];
  const grid = new Grid<Corner>(10 * HAIRLINE);
  const find = (at: Point): Corner | undefined =>
    grid.near(at, HAIRLINE).find((corner) => distance(corner.at, at) <= HAIRLINE);
  const settle = (at: Point): Corner => {
    const known = find(at);
    if (known) return known;
    const corner: Corner = { at, ways: [] };
    corners.push(corner);
    grid.addAt(corner, at);
    return corner;
  };
  const join = (from: Corner, to: Corner, bulge: number): void => {
    // CAD programs often leave one line lying on another.
    if (from === to || from.ways.some((way) => way.to === to && Math.abs(way.bulge - bulge) < 1e-4)) return;
    from.ways.push({ to, bulge });
    to.ways.push({ to: from, bulge: 0 - bulge });
    if (Math.max(from.ways.length, to.ways.length) <= 2) return;
    const where = placeText((from.ways.length > 2 ? from : to).at);
    throw new InputError(`Three edges meet at ${where}.`, 'Move what is not a wall to another layer.');
  };
  for (const { from, to, bulge } of edges) join(settle(from), settle(to), bulge);
  for (const ends of closers) {
    const [from, to] = ends.map(find);
    if (from?.ways.length === 1 && to?.ways.length === 1) join(from, to, 0);
  }
  return corners.filter(({ ways }) => ways.length > 0);
}

/** Closed loops. Walls may be left open where one of `closers`, a port, runs from one loose end to another. */
export function loopsOf(edges: readonly Edge[], closers: readonly Segment[]): Contour[] {
  const corners = cornersOf(edges, closers);
  const [loose, ...others] = corners.filter(({ ways }) => ways.length === 1);
  if (loose !== undefined) {
    const gap = others.reduce((least, { at }) => Math.min(least, distance(at, loose.at)), Infinity);
    throw new InputError(
      `The outline is open at ${placeText(loose.at)}; the nearest loose end is ${Number(gap.toPrecision(3))} mm away.`,
      `Join the ends. Gaps up to ${HAIRLINE} mm are closed without asking.`,
    );
  }
  const unseen = new Set(corners);
  const loops: Contour[] = [];
  for (const start of unseen) {
    const loop = [];
    let [corner, way] = [start, start.ways[0]];
    while (unseen.delete(corner)) {
      loop.push({ at: corner.at, bulge: way.bulge });
      const [from, came] = [corner, way];
      corner = came.to;
      way = corner.ways.find(({ to, bulge }) => to !== from || bulge !== 0 - came.bulge) as typeof way;
    }
    loops.push(loop);
  }
  return loops;
}

/** A loop inside another is an island in it, and a loop inside an island is guide again. */
export function nest(loops: readonly Contour[]): Shape {
  if (loops.length > OUTLINE_LIMITS.loops) {
    throw new InputError(`There are more than ${OUTLINE_LIMITS.loops} loops.`, 'Draw a row of vias as a wall.');
  }
  const regions: { outer: Contour; holes: Contour[] }[] = [];
  const placed: { holds: (point: Point) => boolean; region?: (typeof regions)[number] }[] = [];
  const sized = loops.map((loop) => ({ ...fill(loop), size: Math.abs(signedArea(loop)) }));
  for (const { outer } of sized.sort((a, b) => b.size - a.size)) {
    const point = pointOn(edgesOf(outer)[0], 0.5);
    const around = placed.findLast(({ holds }) => holds(point))?.region;
    const region = around ? undefined : { outer, holes: [] };
    around?.holes.push(reverse(outer));
    if (region) regions.push(region);
    placed.push({ holds: locate([{ outer, holes: [] }]).contains, region });
  }
  return regions;
}
