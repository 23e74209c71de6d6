import { Clipper64, ClipType, FillRule, type Path64, type PolyPath64, PolyTree64 } from 'clipper2-ts';
import { type Contour, contoursOf, edgesOf, type Region, type Shape, signedArea } from './contour.js';
import { arcOf, type Circle, flattenEdge } from './edge.js';
import { pathLength } from './path.js';
import type { Point } from './point.js';
import { CHORD_TOLERANCE, recoverArcs } from './recover-arcs.js';
import { weld } from './weld.js';

/** The clipper works in whole nanometres. */
const SCALE = 1e6;

/** The circles that each sampled point came from, by x and then y. Such points pass through the clipper unchanged. */
type Origins = Map<number, Map<number, Circle[]>>;

const toGrid = ([x, y]: Point): { x: number; y: number } => ({ x: Math.round(x * SCALE), y: Math.round(y * SCALE) });

function sample(contour: Contour, origins: Origins): Path64 {
  return edgesOf(contour).flatMap((edge) => {
    const points = flattenEdge(edge, CHORD_TOLERANCE).map(toGrid);
    if (edge.bulge === 0) return points;
    const circle = arcOf(edge);
    for (const { x, y } of [...points, toGrid(edge.to)]) {
      const column = origins.get(x) ?? new Map<number, Circle[]>();
      origins.set(x, column.set(y, [...(column.get(y) ?? []), circle]));
    }
    return points;
  });
}

function restore(ring: Path64, origins: Origins): Contour | undefined {
  const contour = recoverArcs(
    ring.map(({ x, y }) => [x / SCALE, y / SCALE]),
    ring.map(({ x, y }) => origins.get(x)?.get(y) ?? []),
  );
  // Chords of two arcs that coincide leave slivers no thicker than the chord tolerance.
  const solid = contour && Math.abs(signedArea(contour)) > 2 * CHORD_TOLERANCE * pathLength(edgesOf(contour));
  return solid ? contour : undefined;
}

const childrenOf = (node: PolyPath64): PolyPath64[] => Array.from({ length: node.count }, (_, at) => node.child(at));

function regionsUnder(parent: PolyPath64, origins: Origins): Region[] {
  return childrenOf(parent).flatMap((node) => {
    const outer = restore(node.polygon ?? [], origins);
    if (!outer) return [];
    const holes = childrenOf(node);
    return [
      { outer, holes: holes.map((hole) => restore(hole.polygon ?? [], origins)).filter((hole) => hole !== undefined) },
      ...holes.flatMap((hole) => regionsUnder(hole, origins)),
    ];
  });
}

function clip(operation: ClipType, subject: readonly Contour[], tool: readonly Contour[]): Shape {
  const origins: Origins = new Map();
  const clipper = new Clipper64();
  const rings = weld([...subject, ...tool]).map((contour) => sample(contour, origins));
  // The clipper throws on a ring that has shrunk to nothing.
  const hasArea = (ring: Path64): boolean => ring.length > 2;
  clipper.addSubject(rings.slice(0, subject.length).filter(hasArea));
  clipper.addClip(rings.slice(subject.length).filter(hasArea));
  const tree = new PolyTree64();
  if (!clipper.execute(operation, FillRule.Positive, tree)) throw new Error('The polygon clipper failed.');
  return regionsUnder(tree, origins);
}

/** The area that the contours wind round anticlockwise. They may cross themselves and each other. */
export const enclosed = (contours: readonly Contour[]): Shape => clip(ClipType.Union, contours, []);

/** In these three, the regions of one argument may overlap each other. */
export const union = (...shapes: readonly Shape[]): Shape => enclosed(shapes.flatMap(contoursOf));

export const subtract = (shape: Shape, ...tools: readonly Shape[]): Shape =>
  clip(ClipType.Difference, contoursOf(shape), tools.flatMap(contoursOf));

export const intersect = (shape: Shape, other: Shape): Shape =>
  clip(ClipType.Intersection, contoursOf(shape), contoursOf(other));
