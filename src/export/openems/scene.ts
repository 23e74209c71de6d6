import { InputError } from '../../design/errors.js';
import { intersect, subtract, union } from '../../geometry/boolean.js';
import type { Bounds } from '../../geometry/bounds.js';
import type { Shape } from '../../geometry/contour.js';
import { offset } from '../../geometry/offset.js';
import type { Board, PlacedPart } from '../../layout/board.js';
import type { Millimetres } from '../../math/units.js';
import { crop, rectangleShape } from '../../model/crop.js';
import { levelsOf, type StackLevels } from '../../model/levels.js';
import type { Model, Prism } from '../../model/model.js';
import { modelOf } from '../../model/model-of.js';
import { isEnclosed, partsIn } from '../../model/scope.js';
import { airSolids } from '../../model/solids.js';
import { windowOf } from '../../model/window.js';
import { featuresOf } from '../../parts/part.js';

/**
 * The shared model as a rectangular mesh can hold it. The gap under the lid and the via walls are far finer than the
 * mesh, and a guide near cutoff magnifies any error in them, so the guide gets a solid wall where its wall lies
 * electrically.
 */
export interface Scene {
  readonly board: Board;
  readonly parts: readonly PlacedPart[];
  readonly model: Model;
  readonly levels: StackLevels;
  /** The piece of board. Whatever reaches its edge goes on for ever. */
  readonly bounds: Bounds;
  /** What is inside the electrical wall, in one prism for each height of the floor. */
  readonly filling: readonly Prism[];
  readonly wall: Shape;
}

function wallRound(board: Board, parts: readonly PlacedPart[], filling: Shape, bounds: Bounds): Shape {
  const { vias, process, technology } = board.dimensions;
  const thickness: Millimetres =
    technology === 'afsiw-paste' ? process.pasteKeepBack + process.plating : vias.offset + vias.diameter / 2;
  const band = crop(subtract(offset(filling, thickness), filling), bounds);
  // At the mouth of a filled guide, the wall starts with its first via.
  return featuresOf(parts, 'mouth').reduce((rest, { at: [x], facing }) => {
    const start = x - facing[0] * process.minRing;
    return intersect(rest, rectangleShape({ ...bounds, [facing[0] < 0 ? 'left' : 'right']: start }));
  }, band);
}

export function sceneOf(board: Board, scope: string): Scene {
  const parts = partsIn(board, scope);
  // Steps lie close to the ports of a closed part. Feeds and antennas have a plain length of guide of their own.
  const lead = parts.every(isEnclosed) ? board.dimensions.guide.width / 2 : 0;
  const model = modelOf(board, { scope, lead });
  if (model.ports.some(({ kind }) => kind === 'lumped')) {
    throw new InputError(
      `The ${scope} is driven through a connector, which the openEMS model does not hold.`,
      'Solve the feed, the matrix and the array one by one; the report joins them.',
    );
  }
  const levels = levelsOf(board);
  const window = windowOf(board, parts, lead);
  const filling = airSolids({ board, parts, window, levels }).filter((solid) => solid.kind === 'prism');
  const inside = union(...filling.map(({ shape }) => shape));
  const wall =
    model.detail === 'air'
      ? subtract(rectangleShape(window.bounds), inside)
      : wallRound(board, parts, inside, window.bounds);
  return { board, parts, model, levels, bounds: window.bounds, filling, wall };
}
