export { wholeBoardLines } from './lines.js';
export {
  type BoardBeam,
  type Figure,
  type PartSummary,
  type Source,
  type WholeBoard,
  wholeBoardOf,
} from './whole-board.js';
