import type { Shape } from '../../geometry/contour.js';
import { add, type Point, rounded } from '../../geometry/point.js';
import { moveContour, moveShape, translation } from '../../geometry/transform.js';
import type { Board } from '../board.js';
import { place } from '../placement.js';

/** The board somewhere else, with `prefix` before the name of each part. */
export function moveBoard(board: Board, shift: Point, prefix: string): Board {
  const motion = translation(shift);
  const point = (at: Point): Point => rounded(add(at, shift), 6);
  const shape = (each: Shape): Shape => moveShape(motion, each);
  const holding = <Item extends { readonly shape: Shape }>(item: Item): Item => ({ ...item, shape: shape(item.shape) });
  const { cavity, maskOpenings } = board;
  return {
    dimensions: board.dimensions,
    stack: board.stack,
    outline: shape(board.outline),
    cavity: {
      ...cavity,
      air: shape(cavity.air),
      rout: shape(cavity.rout),
      pockets: cavity.pockets.map(holding),
      floorSteps: cavity.floorSteps.map(holding),
    },
    copper: board.copper.map(({ name, ground, signal, pads }) => ({
      name,
      ground: shape(ground),
      signal: shape(signal),
      pads: pads.map((pad) => ({ ...pad, centre: point(pad.centre) })),
    })),
    paste: shape(board.paste),
    slots: board.slots.map((slot) => ({ ...slot, contour: moveContour(motion, slot.contour) })),
    holes: board.holes.map((hole) => ({ ...hole, at: point(hole.at) })),
    viaWalls: board.viaWalls.map((wall) => wall.map(point)),
    isolationSlots: board.isolationSlots.map((slot) => ({ ...slot, from: point(slot.from), to: point(slot.to) })),
    maskOpenings: { top: shape(maskOpenings.top), bottom: shape(maskOpenings.bottom) },
    labels: board.labels.map((label) => ({ ...label, strokes: label.strokes.map((stroke) => stroke.map(point)) })),
    parts: board.parts.map((part) => place(prefix + part.name, part, motion)),
    joints: board.joints.map(([one, other]) => [
      [prefix + one[0], one[1]],
      [prefix + other[0], other[1]],
    ]),
    referencePlanes: board.referencePlanes.map(([from, to]) => [point(from), point(to)]),
  };
}
