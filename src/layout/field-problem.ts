import { InputError } from '../design/errors.js';
import { intersect } from '../geometry/boolean.js';
import { boundsOf, boundsOfPoints, grow } from '../geometry/bounds.js';
import { fill, type Shape } from '../geometry/contour.js';
import { rectangle } from '../geometry/figures.js';
import { offset } from '../geometry/offset.js';
import { advance, minus, rounded, type Segment, unit } from '../geometry/point.js';
import type { FieldProblem } from '../solver/problem.js';
import type { Board } from './board.js';
import { type BoardMedium, mediumOf } from './medium.js';

/**
 * The air between a row of input planes and a row of output planes, grown by the wall shift. With inputs alone, all
 * that lies beyond them. `air` must run on straight for a little past each plane.
 */
export function problemBetween(air: Shape, planes: readonly Segment[], medium: BoardMedium): FieldProblem {
  const { height, permittivity, lossTangent, conductivity, roughness, wallShift } = medium;
  const { left, right } = boundsOfPoints(planes.flat());
  const all = grow(boundsOf(air), 1 + Math.abs(wallShift));
  const window = fill(rectangle({ ...all, left, right: right > left ? right : all.right }));
  const ports = planes.map(([from, to]): Segment => {
    const along = unit(minus(to, from));
    return [rounded(advance(from, along, -wallShift), 6), rounded(advance(to, along, wallShift), 6)];
  });
  const shape = intersect(offset(air, wallShift), [window]);
  return { shape, ports, height, permittivity, lossTangent, conductivity, roughness };
}

/** Whether the board has a stretch of guide that a 2D solver describes: no feed, slot or bare line. */
export const hasFieldProblem = ({ dimensions }: Board): boolean =>
  !['antenna', 'antennas', 'feed', 'launch'].includes(dimensions.part);

/** The matrix, or the single part, exactly as the board has it. */
export function fieldProblemOf(board: Board): FieldProblem {
  const { cavity, referencePlanes, dimensions } = board;
  if (!hasFieldProblem(board)) {
    throw new InputError(`The ${dimensions.part} is not a 2D problem.`, 'Use a 3D solver: --solver openems.');
  }
  return problemBetween(cavity.air, referencePlanes, mediumOf(dimensions.guide.width, dimensions));
}
