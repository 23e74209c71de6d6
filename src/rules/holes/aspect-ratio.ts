import { roundTo } from '../../math/units.js';
import { type Breach, mm, type Rule } from '../rule.js';

/** Plating does not reach the middle of a deep, narrow hole. */
export const aspectRatio: Rule = ({ holes, stack, dimensions }) => {
  const limit = dimensions.process.maxAspectRatio;
  const copper = stack.filter(({ kind }) => kind === 'copper');
  return holes.flatMap(({ at, diameter, plated, span }): Breach[] => {
    const [first, last] = [copper[span[0] - 1], copper[span[1] - 1]];
    const depth = first.bottom + first.thickness - last.bottom;
    const value = depth / diameter;
    if (!plated || value <= limit + 1e-6) return [];
    const message = `A plated hole is ${mm(depth)} deep, ${roundTo(value, 2)} times its diameter; the limit is ${limit}.`;
    const fix = `Raise vias.diameter to ${mm(Math.ceil((20 * depth) / limit) / 20)}, or use a thinner stack-up.`;
    return [{ severity: 'error', message, at, value, limit, fix }];
  });
};
