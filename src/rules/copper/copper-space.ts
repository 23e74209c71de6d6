import { slotAreas } from '../../layout/board.js';
import { boundaryOf, depthIn } from '../measure/boundary.js';
import { gapsBetween, necksOf } from '../measure/gaps.js';
import { nearMouth } from '../measure/places.js';
import { type Rule, under } from '../rule.js';

/** A gap that is too narrow does not etch clear. That shorts a line; within the ground it only changes the shape. */
export const copperSpace: Rule = (board) => {
  const limit = board.dimensions.process.minSpace;
  const [isMouth, slots] = [nearMouth(board, limit), boundaryOf(slotAreas(board))];
  return board.copper.flatMap(({ name, signal, ground, pads }, index) => {
    const lines = boundaryOf(signal);
    const barrels = board.holes
      .filter(({ span }) => signal.length > 0 && span[0] <= index + 1 && index + 1 <= span[1])
      .map(({ at, diameter }) => ({ centre: at, radius: diameter / 2 }));
    const toRound = [...pads, ...barrels].map(({ centre, radius }) => ({
      at: centre,
      value: Math.max(0, -depthIn(lines, centre, radius + limit) - radius),
    }));
    const toGround = gapsBetween(signal, ground, limit).filter(({ at }) => !isMouth(at));
    const inGround = necksOf(ground, 'outside', limit).filter(({ at }) => !slots.contains(at));
    return [
      ...under([...toGround, ...necksOf(signal, 'outside', limit), ...toRound], limit, {
        what: `The gap beside a line on ${name} is`,
        fix: "Raise the launch's gap or fanout.clearance, or narrow the line.",
      }),
      ...under(inGround, limit, {
        severity: 'warning',
        what: `A gap in the ground on ${name} is`,
        fix: 'Widen the gap, or close it.',
      }),
    ];
  });
};
