import { groupBy } from '../../export/measures.js';
import { type Bounds, boundsOfPoints, grow } from '../../geometry/bounds.js';
import { contoursOf, edgesOf, type Shape } from '../../geometry/contour.js';
import { arcOf, type Circle } from '../../geometry/edge.js';
import type { Millimetres } from '../../math/units.js';
import type { Viewport } from './viewport.js';

export function pathOf(shape: Shape): Path2D {
  const path = new Path2D();
  for (const contour of contoursOf(shape)) {
    path.moveTo(...contour[0].at);
    for (const edge of edgesOf(contour)) {
      if (edge.bulge === 0) path.lineTo(...edge.to);
      else {
        const { centre, radius, start, sweep } = arcOf(edge);
        path.arc(...centre, radius, start, start + sweep, sweep < 0);
      }
    }
    path.closePath();
  }
  return path;
}

const TILE: Millimetres = 10;

/** A disc smaller than this cannot be told from a square, which is far quicker to fill. */
const ROUND_PIXELS = 1.2;

const overlap = (a: Bounds, b: Bounds): boolean =>
  a.left < b.right && b.left < a.right && a.bottom < b.top && b.bottom < a.top;

/** Fills tens of thousands of circles at the pace of a drag, by leaving out the tiles that are not in view. */
export function circlePainter(circles: readonly Circle[]): (context: CanvasRenderingContext2D, view: Viewport) => void {
  const tileOf = ({ centre, radius }: Circle): string => `${centre.map((each) => Math.floor(each / TILE))} ${radius}`;
  const tiles = groupBy(circles, tileOf).map((group) => {
    const [{ radius }] = group;
    const discs = new Path2D();
    for (const { centre } of group) {
      discs.moveTo(centre[0] + radius, centre[1]);
      discs.arc(...centre, radius, 0, 2 * Math.PI);
    }
    return { group, radius, discs, bounds: grow(boundsOfPoints(group.map(({ centre }) => centre)), radius) };
  });
  return (context, { visible, scale }) => {
    for (const { group, radius, discs, bounds } of tiles) {
      if (!overlap(bounds, visible)) continue;
      const side = radius * Math.sqrt(Math.PI);
      if (radius * scale >= ROUND_PIXELS) context.fill(discs);
      else for (const { centre } of group) context.fillRect(centre[0] - side / 2, centre[1] - side / 2, side, side);
    }
  };
}
