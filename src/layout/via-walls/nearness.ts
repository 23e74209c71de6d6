/**
 * How near a wall seems from a point beside it, by electrostatics: over a few pitches the wave is a static field. A
 * unit line charge at the point induces charge on the wall, and the potential that this sends back is the measure. It
 * weighs each stretch as the wave does, so the tip of a finger counts far more than the back of a corner.
 */
import { contoursOf, edgesOf, type Shape } from '../../geometry/contour.js';
import { edgeLength, pointOn } from '../../geometry/edge.js';
import { Grid } from '../../geometry/grid.js';
import { add, distance, type Point, polar, scale } from '../../geometry/point.js';
import { solvePositive } from '../../math/cholesky.js';
import type { Millimetres } from '../../math/units.js';

/** A short stretch of metal. It acts as a wire of that circumference. */
export interface Panel {
  readonly at: Point;
  readonly length: Millimetres;
}

const POST_PANELS = 7;
const SPOKES = Array.from({ length: POST_PANELS }, (_, index) => polar([0, 0], 1, (2 * Math.PI * index) / POST_PANELS));

/** Wires at the rim of the grounded cylinder would touch it. They hold almost no charge. */
const isInside = ({ at, length }: Panel, probe: Point, reach: Millimetres): boolean =>
  distance(at, probe) < reach - length / 2;

/** The potential sent back, and each panel's charge, inside a grounded cylinder of radius `reach` round the probe. */
function induce(
  panels: readonly Panel[],
  probe: Point,
  reach: Millimetres,
): { nearness: number; charges: Float64Array } {
  const count = panels.length;
  const [xs, ys] = [0, 1].map((axis) => Float64Array.from(panels, ({ at }) => (at[axis] - probe[axis]) / reach));
  const matrix = new Float64Array(count * count);
  const driven = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const own = 1 - xs[i] * xs[i] - ys[i] * ys[i];
    driven[i] = -0.5 * Math.log(1 - own);
    matrix[i * count + i] = Math.log((2 * Math.PI * reach * own) / panels[i].length);
    for (let j = 0; j < i; j++) {
      const apart = (xs[i] - xs[j]) ** 2 + (ys[i] - ys[j]) ** 2;
      matrix[i * count + j] = 0.5 * Math.log(1 + (own * (1 - xs[j] * xs[j] - ys[j] * ys[j])) / apart);
    }
  }
  const charges = driven.slice();
  solvePositive(matrix, charges);
  return { nearness: charges.reduce((sum, charge, at) => sum + charge * driven[at], 0), charges };
}

/** The nearness of a shape's own walls. Panels shrink towards the corners, where the charge gathers. */
export function solidNearness(shape: Shape, size: Millimetres, reach: Millimetres): (probe: Point) => number {
  const grid = new Grid<Panel>(reach);
  for (const edge of contoursOf(shape).flatMap(edgesOf)) {
    const total = edgeLength(edge);
    const ramp = Math.min(total / 2, size);
    const span = total + 2 * ramp;
    const count = Math.ceil(span / size);
    // The distance grows as the square of an even parameter over a ramp at each end, and in proportion between them.
    for (let index = 0.5; index < count; index++) {
      const even = (span * Math.min(index, count - index)) / count;
      const [fromEnd, slope] = even < 2 * ramp ? [even ** 2 / (4 * ramp), even / (2 * ramp)] : [even - ramp, 1];
      const at = pointOn(edge, index < count / 2 ? fromEnd / total : 1 - fromEnd / total);
      grid.addAt({ at, length: (slope * span) / count }, at);
    }
  }
  return (probe) =>
    induce(
      grid.near(probe, reach).filter((panel) => isInside(panel, probe, reach)),
      probe,
      reach,
    ).nearness;
}

/** The nearness of posts, and its slope against the place of each (Hadamard's formula). */
export function postNearness(
  centres: readonly Point[],
  radius: Millimetres,
  probe: Point,
  reach: Millimetres,
): { nearness: number; slopes: Point[] } {
  const length = (2 * Math.PI * radius) / POST_PANELS;
  const panels = centres
    .flatMap((centre, post) => SPOKES.map((spoke) => ({ at: add(centre, scale(spoke, radius)), length, post, spoke })))
    .filter((panel) => isInside(panel, probe, reach));
  const { nearness, charges } = induce(panels, probe, reach);
  const slopes = centres.map((): Point => [0, 0]);
  panels.forEach(({ post, spoke }, at) => {
    slopes[post] = add(slopes[post], scale(spoke, (2 * Math.PI * charges[at] ** 2) / length));
  });
  return { nearness, slopes };
}
