import { boundaryOf, depthIn } from '../measure/boundary.js';
import { type Rule, under } from '../rule.js';

export const holeToEdge: Rule = ({ holes, outline, dimensions }) => {
  const limit = dimensions.process.minHoleToEdge;
  const board = boundaryOf(outline);
  const gaps = holes.map(({ at, diameter }) => ({
    at,
    value: depthIn(board, at, diameter / 2 + limit) - diameter / 2,
  }));
  return under(gaps, limit, {
    what: 'The laminate between a hole and the board edge is',
    fix: 'Raise board.margin or, at a connector, launch.connector.edgeGap or holeSetback.',
  });
};
