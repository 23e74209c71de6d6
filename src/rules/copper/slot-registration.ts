import { fill } from '../../geometry/contour.js';
import { boundaryOf } from '../measure/boundary.js';
import { gapsBetween } from '../measure/gaps.js';
import { type Breach, mm, type Rule, under } from '../rule.js';

/** The slots are etched in one layer and the walls made in another, so a slot near a wall may land on it. */
export const slotRegistration: Rule = ({ slots, cavity, dimensions: { process } }) => {
  const air = boundaryOf(cavity.air);
  const limit = process.registration;
  return slots.flatMap(({ role, contour }): Breach[] => {
    const fix =
      role === 'feed'
        ? 'Raise feed.slotInset, or shorten feed.slotLength.'
        : 'Lower array.offset, or raise array.shortDistance.';
    const outside = contour.find(({ at }) => air.isClear(at, 1e-4));
    if (outside) {
      const beyond = air.distanceToEdge(outside.at, 10);
      const message = `A ${role} slot reaches ${mm(beyond)} outside its channel.`;
      return [{ severity: 'error', message, at: outside.at, value: -beyond, limit, fix }];
    }
    const what = `Misregistration can put a ${role} slot outside its channel: its distance from the wall is`;
    return under(gapsBetween([fill(contour)], cavity.air, limit), limit, { severity: 'warning', what, fix });
  });
};
