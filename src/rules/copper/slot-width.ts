import { fill } from '../../geometry/contour.js';
import { necksOf } from '../measure/gaps.js';
import { type Rule, under } from '../rule.js';

/** A slot is a gap in copper, and must etch clear like any other. */
export const slotWidth: Rule = ({ slots, dimensions: { process } }) =>
  slots.flatMap(({ role, contour }) =>
    under(necksOf([fill(contour)], 'inside', process.minSpace), process.minSpace, {
      what: `The width of a ${role} slot is`,
      fix: `Raise ${role === 'feed' ? 'feed' : 'array'}.slotWidth.`,
    }),
  );
