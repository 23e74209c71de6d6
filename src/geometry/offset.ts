import type { Millimetres, Radians } from '../math/units.js';
import { enclosed } from './boolean.js';
import { type Contour, contoursOf, edgesOf, type Shape, type Vertex } from './contour.js';
import { arcOf, bulgeOf, type Edge, edgeLength, pointOn, tangentOn } from './edge.js';
import { advance, cross, distance, leftOf, minus, turn } from './point.js';
import { SHORTEST_EDGE } from './recover-arcs.js';

/** The turn from one edge into the next. At a cusp the tangents cannot tell left from right, but short chords can. */
function turnBetween(edge: Edge, next: Edge): Radians {
  const angle = turn(tangentOn(edge, 1), tangentOn(next, 0));
  if (Math.abs(angle) < Math.PI - 0.1) return angle;
  const [before, after] = [edgeLength(edge), edgeLength(next)];
  const reach = Math.min(before, after, 0.2) / 2;
  const side = cross(minus(edge.to, pointOn(edge, 1 - reach / before)), minus(pointOn(next, reach / after), edge.to));
  return side * angle < 0 ? angle - 2 * Math.PI * Math.sign(angle) : angle;
}

/**
 * Every edge moved to its right, joined round the outside of corners by arcs and through the inside by way of the
 * corner itself. The loop crosses itself, but winds positively round exactly the offset area (Chen and McMains 2005).
 */
function rawOffset(contour: Contour, amount: Millimetres): Contour {
  const edges = edgesOf(contour).filter(({ from, to }) => distance(from, to) > 1e-9);
  return edges.flatMap((edge, index) => {
    const following = edges[(index + 1) % edges.length];
    const [leaving, next] = [tangentOn(edge, 1), tangentOn(following, 0)];
    const start = advance(edge.from, leftOf(tangentOn(edge, 0)), -amount);
    const end = advance(edge.to, leftOf(leaving), -amount);
    const vertices: Vertex[] = [{ at: start, bulge: edge.bulge }];
    if (edge.bulge !== 0) {
      const { centre, radius } = arcOf(edge);
      const collapses = radius + amount * Math.sign(edge.bulge) < SHORTEST_EDGE;
      if (collapses) vertices.splice(0, 1, { at: start, bulge: 0 }, { at: centre, bulge: 0 });
    }
    if (distance(end, advance(edge.to, leftOf(next), -amount)) < SHORTEST_EDGE / 10) return vertices;
    const angle = turnBetween(edge, following);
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
