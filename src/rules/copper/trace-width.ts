import { necksOf } from '../measure/gaps.js';
import { type Rule, under } from '../rule.js';

/** A line that is too narrow etches through. A strip of ground that does the same may lift, but opens no circuit. */
export const traceWidth: Rule = ({ copper, dimensions: { process } }) =>
  copper.flatMap(({ name, signal, ground }) => [
    ...under(necksOf(signal, 'inside', process.minTrace), process.minTrace, {
      what: `The width of a line on ${name} is`,
      fix: "Raise feed.lineWidth or the launch's padWidth; a thicker CORE1 keeps a wider line at 50 ohms.",
    }),
    ...under(necksOf(ground, 'inside', process.minTrace), process.minTrace, {
      severity: 'warning',
      what: `The width of a strip of ground on ${name} is`,
      fix: 'Move the openings on either side of it apart.',
    }),
  ]);
