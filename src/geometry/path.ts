import type { Millimetres } from '../math/units.js';
import type { Contour } from './contour.js';
import { type Edge, edgeLength, pointOn, tangentOn } from './edge.js';
import { advance, leftOf, type Point } from './point.js';

/** Edges that follow one another. `edgesOf` makes one from a contour. */
export type Path = readonly Edge[];

export interface Station {
  readonly at: Point;
  readonly tangent: Point;
}

export const pathLength = (path: Path): Millimetres => path.reduce((sum, edge) => sum + edgeLength(edge), 0);

/** Evenly spaced stations from the start of a path to its end, both included, at most `maxStep` apart along it. */
export function stationsAlong(path: Path, maxStep: Millimetres): Station[] {
  const lengths = path.map(edgeLength);
  const total = pathLength(path);
  const count = Math.max(1, Math.ceil(total / maxStep - 1e-9));
  const stations: Station[] = [];
  let [index, passed] = [0, 0];
  for (let station = 0; station <= count; station++) {
    const along = (total * station) / count;
    while (index < path.length - 1 && along > passed + lengths[index]) passed += lengths[index++];
    const fraction = (along - passed) / lengths[index];
    stations.push({ at: pointOn(path[index], fraction), tangent: tangentOn(path[index], fraction) });
  }
  return stations;
}

/** The outline of a square-ended strip along a path that has no kinks and no bend tighter than half the width. */
export function strip(path: Path, width: Millimetres): Contour {
  const side = (edge: Edge, fraction: 0 | 1, offset: Millimetres): Point =>
    advance(fraction === 0 ? edge.from : edge.to, leftOf(tangentOn(edge, fraction)), offset);
  return [
    ...path.map((edge) => ({ at: side(edge, 0, -width / 2), bulge: edge.bulge })),
    { at: side(path[path.length - 1], 1, -width / 2), bulge: 0 },
    ...path.map((edge) => ({ at: side(edge, 1, width / 2), bulge: 0 - edge.bulge })).reverse(),
    { at: side(path[0], 0, width / 2), bulge: 0 },
  ];
}
