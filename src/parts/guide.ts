import { rectangle } from '../geometry/figures.js';
import type { Millimetres } from '../math/units.js';
import { EAST, type Feature, guidePort, type Part, WEST } from './part.js';

export interface GuideSizes {
  readonly width: Millimetres;
  readonly length: Millimetres;
}

/** A straight channel from the origin along +x. */
export const straightChannel = ({ width, length }: GuideSizes): Feature => ({
  kind: 'channel',
  contour: rectangle({ left: 0, right: length, bottom: -width / 2, top: width / 2 }),
});

/**
 * ```
 *    +--------------+  ^
 * in                  out  width
 *    +--------------+  v
 *    |<-- length -->|
 * ```
 */
export function guide(sizes: GuideSizes): Part<'in' | 'out'> {
  const { width, length } = sizes;
  return {
    kind: 'guide',
    sizes: { width, length },
    ports: { in: guidePort([0, 0], WEST, width), out: guidePort([length, 0], EAST, width) },
    features: [straightChannel(sizes)],
  };
}

/** A guide whose far end is closed. */
export function short(sizes: GuideSizes): Part<'in'> {
  const { ports, ...rest } = guide(sizes);
  return { ...rest, kind: 'short', ports: { in: ports.in } };
}
