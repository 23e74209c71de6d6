import type { HybridSizes } from '../design/schema.js';
import { polygon } from '../geometry/figures.js';
import type { Point } from '../geometry/point.js';
import type { Millimetres } from '../math/units.js';
import { EAST, guidePort, type Part, WEST } from './part.js';
import { steppedWall } from './stepped-wall.js';

/** Neighbouring guides: their width, and the distance between their centres. */
export interface Lanes {
  readonly width: Millimetres;
  readonly pitch: Millimetres;
}

export type HybridPort = 'inUpper' | 'inLower' | 'outUpper' | 'outLower';

/**
 * A short-slot hybrid (Riblet 1952). Its sizes alone make it a coupler or a crossover.
 * ```
 *          |<-------------- length -------------->|
 *                  |<-- steps[0].length ->|
 *          --------+                      +--------
 * inUpper          +----------------------+    ^     outUpper
 *          -----+                            +-|---
 *          -----+<-------- opening --------->+-|---  steps[0].width
 * inLower          +----------------------+    v     outLower
 *          --------+                      +--------
 * ```
 */
export function hybrid(kind: 'coupler' | 'crossover', lanes: Lanes, sizes: HybridSizes): Part<HybridPort> {
  const { width, pitch } = lanes;
  const { length, opening, steps } = sizes;
  const [web, finger] = [(pitch - width) / 2, (length - opening) / 2];
  const half: Point[] = [
    ...steppedWall(length, pitch + width, steps, (across) => -across / 2),
    [length, -web],
    [length - finger, -web],
    [length - finger, web],
    [length, web],
  ];
  return {
    kind,
    sizes: { width, pitch, ...sizes },
    ports: {
      inUpper: guidePort([0, pitch / 2], WEST, width),
      inLower: guidePort([0, -pitch / 2], WEST, width),
      outUpper: guidePort([length, pitch / 2], EAST, width),
      outLower: guidePort([length, -pitch / 2], EAST, width),
    },
    features: [{ kind: 'channel', contour: polygon([...half, ...half.map(([x, y]): Point => [length - x, -y])]) }],
  };
}
