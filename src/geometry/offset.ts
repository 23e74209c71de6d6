import type { Millimetres } from '../math/units.js';
import { enclosed } from './boolean.js';
import { type Contour, contoursOf, edgesOf, type Shape, type Vertex } from './contour.js';
import { arcOf, bulgeOf, tangentOn } from './edge.js';
import { advance, distance, leftOf, turn } from './point.js';
import { SHORTEST_EDGE } from './recover-arcs.js';

/**
 * Every edge moved to its right, joined round the outside of corners by arcs and through the inside by way of the
 * corner itself. The loop crosses itself, but winds positively round exactly the offset area (Chen and McMains 2005).
 */
function rawOffset(contour: Contour, amount: Millimetres): Contour {
  const edges = edgesOf(contour);
  return edges.flatMap((edge, index) => {
    const [leaving, next] = [tangentOn(edge, 1), tangentOn(edges[(index + 1) % edges.length], 0)];
    const start = advance(edge.from, leftOf(tangentOn(edge, 0)), -amount);
    const end = advance(edge.to, leftOf(leaving), -amount);
    const vertices: Vertex[] = [{ at: start, bulge: edge.bulge }];
    if (edge.bulge !== 0) {
      const { centre, radius } = arcOf(edge);
      const collapses = radius + amount * Math.sign(edge.bulge) < SHORTEST_EDGE;
      if (collapses) vertices.splice(0, 1, { at: start, bulge: 0 }, { at: centre, bulge: 0 });
    }
    if (distance(end, advance(edge.to, leftOf(next), -amount)) < SHORTEST_EDGE / 10) return vertices;
    const angle = turn(leaving, next);
    if (angle * amount > 0) return [...vertices, { at: end, bulge: bulgeOf(angle) }];
    return [...vertices, { at: end, bulge: 0 }, { at: edge.to, bulge: 0 }];
  });
}

/** Grows a shape, or shrinks it for a negative amount, as a rolling disc would. Arcs stay true arcs. */
export const offset = (shape: Shape, amount: Millimetres): Shape =>
  enclosed(contoursOf(shape).map((contour) => (amount === 0 ? contour : rawOffset(contour, amount))));

/** The part of a shape that a disc of this diameter can sweep without leaving it: what a round cutter removes. */
export const reachable = (shape: Shape, diameter: Millimetres): Shape =>
  offset(offset(shape, -diameter / 2), diameter / 2);
