import type { ShifterSizes, WallStep } from '../design/schema.js';
import { polygon } from '../geometry/figures.js';
import type { Millimetres } from '../math/units.js';
import { type GuideSizes, guide } from './guide.js';
import type { Part } from './part.js';
import { steppedWall } from './stepped-wall.js';

/** A stub shifter is a guide widened outward in two steps. */
export function shifterSteps(sizes: ShifterSizes): readonly WallStep[] {
  if (sizes.kind === 'stepped') return sizes.steps;
  const { width, shoulder, stubWidth, stubDepth } = sizes;
  return [
    { width, length: 2 * shoulder + stubWidth },
    { width: width + stubDepth, length: stubWidth },
  ];
}

/**
 * A phase shifter, with its outer side towards +y. The stub kind, with the published symbols:
 * ```
 *                      |<-stubWidth (a2)->|
 *                      +------------------+  ^ stubDepth (L2)
 *        +-------------+                  +--v----------+
 *    ----+                         width (a)            +----
 * in  guide width (a1)                                        out
 *    --------------------------------------------------------
 *    |L3 |<-shoulder-->|                 L3 takes up the rest of the length
 *             (L1)
 * ```
 * The stepped kind has any number of such steps, on the outer wall or on both.
 */
export function shifter(lane: GuideSizes, sizes: ShifterSizes): Part<'in' | 'out'> {
  const centred = sizes.kind === 'stepped' && sizes.align === 'centred';
  const inner = (width: Millimetres): Millimetres => -(centred ? width : lane.width) / 2;
  const wall = (levelOf: typeof inner) => steppedWall(lane.length, lane.width, shifterSteps(sizes), levelOf);
  const outline = [...wall(inner), ...wall((width) => inner(width) + width).reverse()];
  return {
    kind: 'shifter',
    sizes: { guideWidth: lane.width, length: lane.length, ...sizes },
    ports: guide(lane).ports,
    features: [{ kind: 'channel', contour: polygon(outline) }],
  };
}
