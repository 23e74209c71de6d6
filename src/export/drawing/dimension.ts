import { advance, between, leftOf, minus, type Point, unit } from '../../geometry/point.js';
import { BLACK, type Ink, type Paper, SMALL } from './paper.js';

/** Between neighbouring ordinate labels. */
export const LABEL_PITCH = 4.2;
/** From a view to its ordinate labels: room for the leaders to spread. */
export const JOG = 6;
export const WITNESS: Ink = { stroke: '#555555', width: 0.1 };

const STYLE = { size: SMALL };

function arrow(paper: Paper, tip: Point, from: Point): void {
  const back = unit(minus(from, tip));
  const base = advance(tip, back, 2);
  paper.path([[tip, advance(base, leftOf(back), 0.5), advance(base, leftOf(back), -0.5)]], true, { fill: BLACK });
}

/** A level or upright dimension line, with its text above it or on its left. */
export function dimension(paper: Paper, from: Point, to: Point, text: string): void {
  const upright = Math.abs(to[0] - from[0]) < Math.abs(to[1] - from[1]);
  paper.line([from, to]);
  arrow(paper, from, to);
  arrow(paper, to, from);
  const [x, y] = between(from, to);
  paper.text(text, upright ? [x - 2.3, y] : [x, y - 2.3], { ...STYLE, anchor: 0.5, upright });
}

/** An arrow to `tip` from a text, which lies on the side away from it. */
export function leader(paper: Paper, tip: Point, at: Point, text: string): void {
  const side = at[0] < tip[0] ? -1 : 1;
  paper.line([tip, at, [at[0] + 2 * side, at[1]]]);
  arrow(paper, tip, at);
  paper.text(text, [at[0] + 3 * side, at[1]], { ...STYLE, anchor: side < 0 ? 1 : 0 });
}

/** The places nearest to the wanted ones, which ascend, that are a label apart and within the limits (isotonic fit). */
export function spread(wanted: readonly number[], low: number, high: number): number[] {
  const pools: { sum: number; count: number }[] = [];
  for (const [index, place] of wanted.entries()) {
    const pool = { sum: place - index * LABEL_PITCH, count: 1 };
    for (let last = pools.at(-1); last && last.sum / last.count > pool.sum / pool.count; last = pools.at(-1)) {
      pool.sum += last.sum;
      pool.count += last.count;
      pools.pop();
    }
    pools.push(pool);
  }
  const latest = high - (wanted.length - 1) * LABEL_PITCH;
  return pools
    .flatMap(({ sum, count }) => Array<number>(count).fill(Math.max(low, Math.min(latest, sum / count))))
    .map((start, index) => start + index * LABEL_PITCH);
}

export type Side = 'under' | 'left' | 'right';

export interface Ordinate {
  /** On the sheet. */
  readonly at: Point;
  readonly text: string;
}

/**
 * Ordinate dimensions, beside one side of a view. `edge` is where that side lies, and the labels stay between
 * the `limits`. The ordinates come most important first, and those for which there is no room are left out.
 */
export function ordinates(paper: Paper, all: readonly Ordinate[], side: Side, edge: number, limits: Point): void {
  const axis = side === 'under' ? 0 : 1;
  const room = Math.floor((limits[1] - limits[0]) / LABEL_PITCH) + 1;
  const shown = all
    .filter(({ text }, index) => all.findIndex((other) => other.text === text) === index)
    .slice(0, room)
    .sort((a, b) => a.at[axis] - b.at[axis]);
  const places = spread(
    shown.map(({ at }) => at[axis]),
    ...limits,
  );
  const point = (along: number, out: number): Point =>
    side === 'under' ? [along, edge + out] : [side === 'left' ? edge - out : edge + out, along];
  for (const [index, { at, text }] of shown.entries()) {
    // Broken within the view, where it could be taken for a wall.
    paper.line([at, point(at[axis], 0)], { ...WITNESS, dash: 1 });
    paper.line(
      [point(at[axis], 0), point(at[axis], 1), point(places[index], JOG - 1), point(places[index], JOG)],
      WITNESS,
    );
    paper.text(text, point(places[index], JOG + 0.6), {
      ...STYLE,
      anchor: side === 'right' ? 0 : 1,
      upright: axis === 0,
    });
  }
}
