import { necksOf, websOf } from '../measure/gaps.js';
import { type Rule, under } from '../rule.js';

/** A thin wall of laminate breaks under the cutter. */
export const thinWeb: Rule = ({ cavity, dimensions: { process, guide } }) =>
  cavity.rout.length === 0
    ? []
    : under(websOf(necksOf(cavity.air, 'outside', process.minWeb), guide.width), process.minWeb, {
        what: 'The wall between two channels is',
        fix: 'Raise matrix.pitch or array.pitch, or narrow the guide or the part there.',
      });
