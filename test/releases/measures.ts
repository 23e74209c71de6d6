import { layersOf } from '../../src/export/layers.js';
import { area, contoursOf, edgesOf } from '../../src/geometry/contour.js';
import { edgeLength, pointOn } from '../../src/geometry/edge.js';
import type { Board } from '../../src/layout/board.js';

/**
 * For each layer: its area, its count of circles, and sums over its edges and circles that are weighted by place, so
 * that moving any one by a few micrometres shows.
 */
export function measuresOf(board: Board): Record<string, number[]> {
  return Object.fromEntries(
    layersOf(board).map(({ name, shape, circles }) => {
      const marks = [
        ...contoursOf(shape)
          .flatMap(edgesOf)
          .map((edge) => ({ at: pointOn(edge, 0.5), size: edgeLength(edge) })),
        ...circles.map(({ centre, radius }) => ({ at: centre, size: 2 * Math.PI * radius })),
      ];
      const weights = [() => 1, ([x]) => x, ([, y]) => y, ([, y]) => Math.abs(y)];
      const sums = weights.map((weight) => marks.reduce((sum, { at, size }) => sum + size * weight(at), 0));
      return [name, [area(shape), circles.length, ...sums]];
    }),
  );
}
