import { type Bounds, grow } from '../../geometry/bounds.js';
import { contoursOf, edgesOf, type Shape } from '../../geometry/contour.js';
import { tangentOn } from '../../geometry/edge.js';
import { cross, distance, type Point } from '../../geometry/point.js';
import type { Board } from '../../layout/board.js';
import { groupBy } from '../measures.js';
import { isLevel } from './view.js';

/** Points whose x is worth a dimension, and points whose y is. */
export type Measured = readonly [xs: Point[], ys: Point[]];

export function isWithin([x, y]: Point, bounds: Bounds): boolean {
  const { left, right, bottom, top } = grow(bounds, 1e-3);
  return x >= left && x <= right && y >= bottom && y <= top;
}

/**
 * What fixes a shape within some bounds: its level and upright edges, then its sharp corners. A step too shallow for
 * the cutter has no straight face, and only its corner says where it is.
 */
export function wallPoints(shape: Shape, bounds: Bounds): Measured {
  const loops = contoursOf(shape).map(edgesOf);
  const corners = loops.flatMap((edges) =>
    edges
      .filter(({ from }) => isWithin(from, bounds))
      .filter((edge) => {
        const before = edges.at(edges.indexOf(edge) - 1) ?? edge;
        return Math.abs(cross(tangentOn(before, 1), tangentOn(edge, 0))) > 0.1;
      })
      .map(({ from }) => from),
  );
  const straight = loops.flat().filter(({ bulge }) => bulge === 0);
  const faces = (axis: 0 | 1): Point[] => {
    const [low, high] = axis === 0 ? [bounds.bottom, bounds.top] : [bounds.left, bounds.right];
    return straight
      .filter(({ from, to }) => isLevel(from[axis], to[axis]))
      .flatMap(({ from, to }): Point[] => {
        const [start, end] = [from[1 - axis], to[1 - axis]].sort((a, b) => a - b);
        if (Math.min(end, high) - Math.max(start, low) < 1e-3) return [];
        return [axis === 0 ? [from[0], Math.max(start, low)] : [Math.max(start, low), from[1]]];
      })
      .filter((point) => isWithin(point, bounds));
  };
  return [
    [...faces(0), ...corners],
    [...faces(1), ...corners],
  ];
}

/** The straight rows of wall vias, which are the walls of a filled guide: where each lies, and where level ones end. */
export function viaRows({ holes, dimensions }: Board, bounds: Bounds): Measured {
  const centres = holes.filter(({ role }) => role === 'wall-via').map(({ at }) => at);
  const rows = (axis: 0 | 1): Point[][] =>
    groupBy(centres, (at) => at[axis].toFixed(3)).map((row) => row.sort((a, b) => a[1 - axis] - b[1 - axis]));
  const runsOf = (row: readonly Point[]): Point[][] => {
    const runs: Point[][] = [];
    for (const [index, at] of row.entries()) {
      if (index > 0 && distance(at, row[index - 1]) < 1.01 * dimensions.vias.pitch) runs[runs.length - 1].push(at);
      else runs.push([at]);
    }
    return runs.filter((run) => run.length > 2);
  };
  const [upright, level] = [rows(0).flatMap(runsOf), rows(1).flatMap(runsOf)];
  const inside = (run: readonly Point[]): Point[] => run.filter((at) => isWithin(at, bounds));
  const firsts = (runs: readonly Point[][]): Point[] => runs.flatMap((run) => inside(run).slice(0, 1));
  return [[...firsts(upright), ...inside(level.flatMap((run) => [run[0], run[run.length - 1]]))], firsts(level)];
}
