import { type Contour, edgesOf } from '../geometry/contour.js';
import { offset } from '../geometry/offset.js';
import { advance, distance, type Segment } from '../geometry/point.js';
import type { Board } from '../layout/board.js';
import { widenedPlane } from '../layout/field-problem.js';
import type { Millimetres } from '../math/units.js';
import type { FieldProblem } from '../solver/problem.js';

/**
 * The board with every wall of its cavity moved outward by `amount`, so that a guide is wider by twice that. It is
 * for simulation: the air and the reference planes follow, and the rout, vias and copper stay as they are.
 */
export function moveWalls(board: Board, amount: Millimetres): Board {
  const referencePlanes = board.referencePlanes.map((plane) => widenedPlane(plane, amount));
  return { ...board, cavity: { ...board.cavity, air: offset(board.cavity.air, amount) }, referencePlanes };
}

/** Moves only the walls on the +y side of each guide outward, as backlash in one axis of a router does. */
export function moveUpperWalls(problem: FieldProblem, amount: Millimetres): FieldProblem {
  const moves: Segment[] = [];
  const move = (contour: Contour): Contour => {
    // The guide is on the left of each edge, so an upper wall runs towards -x.
    const sides = edgesOf(contour).map(({ from, to }) =>
      Math.abs(from[0] - to[0]) < 1e-4 ? 0 : Math.sign(from[0] - to[0]),
    );
    return contour.map(({ at, bulge }, index) => {
      const share = (1 + Math.sign(sides[index] + (sides.at(index - 1) as number))) / 2;
      moves.push([at, advance(at, [0, 1], share * amount)]);
      return { at: moves[moves.length - 1][1], bulge };
    });
  };
  const shape = problem.shape.map(({ outer, holes }) => ({ outer: move(outer), holes: holes.map(move) }));
  const ports = problem.ports.map((ends): Segment => {
    const [from, to] = ends.map((end) => moves.find(([at]) => distance(at, end) < 1e-4)?.[1] ?? end);
    return [from, to];
  });
  return { ...problem, shape, ports };
}
