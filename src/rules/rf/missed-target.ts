import { FIGURE_KEYS } from '../../analysis/merit.js';
import { boundsOfPoints, centreOf } from '../../geometry/bounds.js';
import { roundTo } from '../../math/units.js';
import { FIGURE_WORDS } from '../../network/figures.js';
import type { Breach, Rule } from '../rule.js';

/** A board that misses a target still works, less well than was asked. */
export const missedTarget: Rule = ({ dimensions, referencePlanes }, performance) =>
  FIGURE_KEYS.flatMap((key): Breach[] => {
    if (performance?.figures === undefined) return [];
    const [value, limit] = [performance.figures.worst[key], dimensions.targets[key]];
    if (value <= limit) return [];
    const { name, unit } = FIGURE_WORDS[key];
    return [
      {
        severity: 'warning',
        message: `The ${name.toLowerCase()} reaches ${roundTo(value, 2)}${unit} in the band; the target is ${limit}${unit}.`,
        at: centreOf(boundsOfPoints(referencePlanes.flat())),
        value,
        limit,
        fix: `Tune the matrix again, narrow the band, or relax targets.${key}.`,
      },
    ];
  });
