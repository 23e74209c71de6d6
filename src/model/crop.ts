import { intersect } from '../geometry/boolean.js';
import { type Bounds, boundsOfEdge, grow } from '../geometry/bounds.js';
import { type Contour, contoursOf, edgesOf, fill, type Shape, type Vertex } from '../geometry/contour.js';
import type { Edge } from '../geometry/edge.js';
import { rectangle } from '../geometry/figures.js';

export const rectangleShape = (bounds: Bounds): Shape => [fill(rectangle(bounds))];

/** One bit for each side of the window that the edge lies wholly beyond. */
function sidesBeyond(edge: Edge, window: Bounds): number {
  const { left, right, bottom, top } = boundsOfEdge(edge);
  return (
    (right < window.left ? 1 : 0) |
    (left > window.right ? 2 : 0) |
    (top < window.bottom ? 4 : 0) |
    (bottom > window.top ? 8 : 0)
  );
}

/** A run of edges beyond one side of the window becomes one line, which winds round the window just as it did. */
function shortened(contour: Contour, window: Bounds): Contour {
  const kept: Vertex[] = [];
  let shared = 0;
  for (const edge of edgesOf(contour)) {
    const sides = sidesBeyond(edge, window);
    shared &= sides;
    if (shared !== 0) continue;
    kept.push({ at: edge.from, bulge: sides === 0 ? edge.bulge : 0 });
    shared = sides;
  }
  return kept;
}

/** The part of a shape within a rectangle. Only the edges near it reach the clipper, so a large board costs little. */
export function crop(shape: Shape, window: Bounds): Shape {
  const near = grow(window, 0.5);
  const loops = contoursOf(shape)
    .map((contour) => shortened(contour, near))
    .filter((contour) => contour.length > 1);
  // The clipper counts windings, so a hole may stand as a region of its own.
  const windings = loops.map((outer) => ({ outer, holes: [] }));
  return intersect(windings, rectangleShape(window));
}
