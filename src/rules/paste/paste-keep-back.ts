import { slotAreas } from '../../layout/board.js';
import { boundaryOf } from '../measure/boundary.js';
import { gapsBetween } from '../measure/gaps.js';
import { pointIn } from '../measure/places.js';
import { type Rule, under } from '../rule.js';

/** Paste flows when it is pressed. On the published board an X-ray showed it blocking a feed slot. */
export const pasteKeepBack: Rule = (board) => {
  const { paste, cavity, dimensions } = board;
  if (paste.length === 0) return [];
  const { pasteKeepBack: keepBack, registration } = dimensions.process;
  const printed = boundaryOf(paste);
  return Object.entries({ channel: cavity.air, slot: slotAreas(board) }).flatMap(([name, shape]) => {
    const open = boundaryOf(shape);
    // Where one lies wholly within the other, no edges meet.
    const covered = [
      ...shape.map(pointIn).filter((at) => printed.contains(at)),
      ...paste.map(({ outer }) => outer[0].at).filter((at) => open.holds(at, 0.001)),
    ].map((at) => ({ at, value: 0 }));
    const gaps = [...gapsBetween(paste, shape, Math.max(keepBack, registration)), ...covered];
    const what = `The distance from the paste to a ${name} is`;
    const tooNear = under(gaps, keepBack, {
      what,
      fix: 'Keep the paste process.pasteKeepBack from channels and slots.',
    });
    if (tooNear.length > 0) return tooNear;
    return under(gaps, registration, {
      severity: 'warning',
      what: `Misregistration can print paste into a ${name}: the distance is`,
      fix: 'Make process.pasteKeepBack larger than process.registration.',
    });
  });
};
