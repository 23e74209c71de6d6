import { rectangle, symmetric } from '../geometry/figures.js';
import type { Point } from '../geometry/point.js';
import type { Millimetres } from '../math/units.js';
import { straightChannel } from './guide.js';
import { EAST, guidePort, linePort, type Part, WEST } from './part.js';

export interface TaperFeedSizes {
  readonly guideWidth: Millimetres;
  readonly lineWidth: Millimetres;
  readonly taper: { readonly width: Millimetres; readonly length: Millimetres };
  readonly length: Millimetres;
  /** Distance of the top ground from the line. */
  readonly clearance: Millimetres;
}

/** The taper runs this far into the guide's copper, so that the two are one piece in every reader. */
const OVERLAP: Millimetres = 0.05;

/**
 * Microstrip that widens into the top copper of a filled guide (Deslandes and Wu 2001).
 * ```
 *                       +-o-o-o-o-o-o-o
 *              _____----|  ^
 * line ========            taper.width     guide
 *              -----____|  v
 *                       +-o-o-o-o-o-o-o
 *        |<taper.length>|<-- length -->|
 * ```
 */
export function taperFeed(sizes: TaperFeedSizes): Part<'line' | 'guide'> {
  const { clearance, ...shown } = sizes;
  const { guideWidth: width, lineWidth, taper, length } = sizes;
  const upper: Point[] = [
    [-taper.length, lineWidth / 2],
    [0, taper.width / 2],
    [OVERLAP, taper.width / 2],
  ];
  const cleared = Math.max(width / 2 + clearance / 2, taper.width / 2 + clearance);
  return {
    kind: 'feed',
    sizes: shown,
    ports: { line: linePort([-taper.length, 0], WEST, lineWidth), guide: guidePort([length, 0], EAST, width) },
    features: [
      straightChannel({ width, length }),
      { kind: 'trace', contour: symmetric(...upper) },
      { kind: 'clearing', contour: rectangle({ left: -taper.length, right: 0, bottom: -cleared, top: cleared }) },
      { kind: 'mouth', at: [0, 0], facing: WEST, width },
    ],
  };
}
