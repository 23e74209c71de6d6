import type { Board, Span, StackLayer } from '../layout/board.js';
import type { Millimetres } from '../math/units.js';

/** From the underside of the board. */
export type Heights = readonly [bottom: Millimetres, top: Millimetres];

export const heightsOf = ({ bottom, thickness }: StackLayer): Heights => [bottom, bottom + thickness];

export function spanHeights({ stack }: Board, [first, last]: Span): Heights {
  const coppers = stack.filter(({ kind }) => kind === 'copper');
  return [coppers[last - 1].bottom, heightsOf(coppers[first - 1])[1]];
}

/** From the floor of the air channels to their lid. Nothing where the guides are filled. */
export function cavityHeights({ stack, cavity }: Board): Heights | undefined {
  if (cavity.rout.length === 0) return undefined;
  const lid = stack.filter(({ kind }) => kind === 'copper')[1].bottom;
  return [lid - cavity.height, lid];
}

export function passesThrough(heights: Heights | undefined, { bottom, thickness }: StackLayer): boolean {
  const middle = bottom + thickness / 2;
  return heights !== undefined && heights[0] < middle && middle < heights[1];
}
