import { boundsOf, boundsOfEdge, grow } from '../geometry/bounds.js';
import { type Contour, edgesOf, fill, type Region, reverse, type Shape, signedArea } from '../geometry/contour.js';
import { type Edge, nearestOn } from '../geometry/edge.js';
import { locate } from '../geometry/locate.js';
import { curveOf, meet } from '../geometry/meet.js';
import { forEachOverlap } from '../geometry/overlaps.js';
import { distance, type Point, pointText } from '../geometry/point.js';
import type { Millimetres } from '../math/units.js';
import { requireAtLeast, requirePositive } from '../physics/require.js';
import type { Medium } from './problem.js';

/** Points closer than this are one point. */
const TOUCHING: Millimetres = 1e-6;
/** Rounding can make two edges cross this near the corner that they share. */
const AT_CORNER: Millimetres = 1e-3;

export const place = (point: Point): string => pointText(point, 4);

export function checkMedium({ height, permittivity, lossTangent, conductivity, roughness }: Medium): void {
  requirePositive(conductivity === undefined ? { height } : { height, conductivity });
  requireAtLeast(1, { permittivity });
  requireAtLeast(0, { lossTangent, roughness });
}

interface Loop {
  readonly name: string;
  readonly contour: Contour;
}

function tidy(given: Contour, name: string): Loop {
  if (!given.every(({ at, bulge }) => Number.isFinite(at[0] + at[1] + bulge))) {
    throw new RangeError(`A corner of ${name} is not a finite number.`);
  }
  const contour = given.filter(({ at }, index) => distance(at, given[(index + 1) % given.length].at) > TOUCHING);
  if (contour.length < (contour.some(({ bulge }) => bulge !== 0) ? 2 : 3)) {
    throw new RangeError(`There is no area inside ${name}: it needs at least three different corners.`);
  }
  // An arc that strays less than a nanometre from its chord has a centre too far away to compute with.
  const straightened = edgesOf(contour).map(({ from, to, bulge }) => ({
    at: from,
    bulge: Math.abs(bulge) * distance(from, to) < TOUCHING ? 0 : bulge,
  }));
  return { name, contour: straightened };
}

const isOn = (edge: Edge, point: Point): boolean => distance(nearestOn(edge, point), point) < TOUCHING;

/** Where two edges cross or touch, apart from a corner that joins them. */
function contact(a: Edge, b: Edge, neighbours: boolean): Point | undefined {
  const ends = [a.from, a.to, b.from, b.to];
  const joints = neighbours ? [a.from, a.to].filter((end) => end === b.from || end === b.to) : [];
  return [...meet(curveOf(a), curveOf(b)), ...ends].find(
    (point) => joints.every((joint) => distance(joint, point) > AT_CORNER) && isOn(a, point) && isOn(b, point),
  );
}

function refuseCrossings(loops: readonly Loop[]): void {
  const edges = loops.flatMap((loop) => edgesOf(loop.contour).map((edge) => ({ edge, loop })));
  const boxes = edges.map(({ edge }) => grow(boundsOfEdge(edge), TOUCHING));
  forEachOverlap(boxes, (first, second) => {
    const [a, b] = [edges[first], edges[second]];
    const same = a.loop === b.loop;
    const at = contact(a.edge, b.edge, same && (second === first + 1 || second === first + a.loop.contour.length - 1));
    if (!at) return;
    const { name } = b.loop;
    throw new RangeError(
      `${name[0].toUpperCase()}${name.slice(1)} crosses or touches ${same ? 'itself' : a.loop.name} at ${place(at)}.`,
    );
  });
}

function refuseStrayIslands({ outer, holes }: Region, names: readonly string[]): void {
  if (holes.length === 0) return;
  const outline = locate([{ outer, holes: [] }]);
  const refuse = (index: number, where: string): never => {
    throw new RangeError(`The corner ${place(holes[index][0].at)} of ${names[index]} lies ${where}.`);
  };
  for (const [index, hole] of holes.entries()) if (!outline.contains(hole[0].at)) refuse(index, 'outside the outline');
  const within = (inner: number, around: number): void => {
    if (locate([fill(holes[around])]).contains(holes[inner][0].at)) refuse(inner, `inside ${names[around]}`);
  };
  forEachOverlap(
    holes.map((hole) => boundsOf([{ outer: hole, holes: [] }])),
    (first, second) => {
      within(first, second);
      within(second, first);
    },
  );
}

/** The shape with no repeated corner and with its area on the left of every edge. Throws if it is not one area or more. */
export function soundShape(shape: Shape): Shape {
  if (shape.length === 0) throw new RangeError('The outline is empty.');
  let islands = 0;
  const named = shape.map(({ outer, holes }, index) => [
    tidy(outer, shape.length === 1 ? 'the outline' : `outline ${index + 1}`),
    ...holes.map((hole) => tidy(hole, `island ${++islands}`)),
  ]);
  refuseCrossings(named.flat());
  const regions = named.map(([outline, ...inner]): Region => {
    const holes = inner.map(({ contour }) => (signedArea(contour) > 0 ? reverse(contour) : contour));
    const region = { outer: fill(outline.contour).outer, holes };
    refuseStrayIslands(
      region,
      inner.map(({ name }) => name),
    );
    return region;
  });
  for (const region of regions.length > 1 ? regions : []) {
    const { contains } = locate([region]);
    const inner = regions.find((other) => other !== region && contains(other.outer[0].at));
    if (inner)
      throw new RangeError(`One outline lies inside another at ${place(inner.outer[0].at)}: make it an island.`);
  }
  return regions;
}
