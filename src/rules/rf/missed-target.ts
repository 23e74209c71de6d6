import { boundsOfPoints, centreOf } from '../../geometry/bounds.js';
import { roundTo } from '../../math/units.js';
import type { Breach, Rule } from '../rule.js';

const FIGURES = [
  { key: 'phaseError', name: 'phase error', unit: '°' },
  { key: 'imbalance', name: 'imbalance', unit: ' dB' },
  { key: 'reflection', name: 'reflection', unit: ' dB' },
  { key: 'loss', name: 'loss', unit: ' dB' },
] as const;

/** A board that misses a target still works, less well than was asked. */
export const missedTarget: Rule = ({ dimensions, referencePlanes }, performance) =>
  FIGURES.flatMap(({ key, name, unit }): Breach[] => {
    if (performance?.figures === undefined) return [];
    const [value, limit] = [performance.figures.worst[key], dimensions.targets[key]];
    if (value <= limit) return [];
    return [
      {
        severity: 'warning',
        message: `The ${name} reaches ${roundTo(value, 2)}${unit} in the band; the target is ${limit}${unit}.`,
        at: centreOf(boundsOfPoints(referencePlanes.flat())),
        value,
        limit,
        fix: `Tune the matrix again, narrow the band, or relax targets.${key}.`,
      },
    ];
  });
