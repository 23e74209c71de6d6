import { area, fill } from '../../geometry/contour.js';
import { roundTo } from '../../math/units.js';
import { pointIn } from '../measure/places.js';
import type { Rule } from '../rule.js';

/** Each island is a piece that goes missing, so this many are listed singly. */
const LISTED = 10;

/** A core that is routed before it is bonded drops every piece that has air all round. */
export const looseIsland: Rule = ({ cavity, dimensions }) => {
  if (dimensions.process.cavity !== 'pre-routed') return [];
  return cavity.rout
    .flatMap(({ holes }) => holes.map(fill))
    .map((island, index) => ({
      severity: 'error',
      message: `An island of CORE2, ${roundTo(area([island]), 1)} mm², has air all round and falls out when it is routed.`,
      at: pointIn(island),
      value: area([island]),
      limit: 0,
      fix: 'Set process.cavity to depth-routed, which bonds the core before it is milled.',
      cause: String(Math.min(index + 1, LISTED)),
    }));
};
