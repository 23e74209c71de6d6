import { contoursOf, fill, flatten, type Region, type Shape } from '../../geometry/contour.js';
import type { Circle } from '../../geometry/edge.js';
import { disc } from '../../geometry/figures.js';
import { offset } from '../../geometry/offset.js';
import type { Point } from '../../geometry/point.js';
import { type Millimetres, roundTo } from '../../math/units.js';
import type { Heights, Material, Solid } from '../../model/model.js';
import { nearestIndex } from './grading.js';
import type { Job, JobMaterial, JobSolid, Mesh } from './job.js';
import type { Scene } from './scene.js';

/** Metal grows by this and the filling shrinks, so that no face misses its mesh line by rounding. */
const HAIR: Millimetres = 0.0005;
const CHORD_ERROR: Millimetres = 0.004;
/** 2π ε0 in S/m for each GHz. */
const CONDUCTIVITY_PER_GIGAHERTZ = 0.0556325;
const PRIORITY = { laminate: 1, metal: 2, wall: 3, filling: 4 };

function materialOf(material: Material, frequency: number): JobMaterial {
  if (material.kind === 'metal') return { kind: 'metal' };
  const { permittivity, lossTangent } = material.kind === 'air' ? { permittivity: 1, lossTangent: 0 } : material;
  return {
    kind: 'dielectric',
    permittivity,
    conductivity: roundTo(CONDUCTIVITY_PER_GIGAHERTZ * frequency * permittivity * lossTangent, 6),
  };
}

/** An openEMS polygon has no holes, so the outline goes out to each hole and back along one line. */
function oneLoop(region: Region): Point[] {
  const [outer, ...holes] = contoursOf([region]).map((contour) => flatten(contour, CHORD_ERROR));
  return [...outer, ...holes.flatMap((hole) => [outer[0], ...hole, hole[0]]), ...(holes.length > 0 ? [outer[0]] : [])];
}

/** The solids for openEMS, which takes polygons with priorities. */
export function solidsOf(scene: Scene, mesh: Mesh): Pick<Job, 'materials' | 'solids'> {
  const { model, bounds, filling, wall, levels } = scene;
  const past =
    (lines: readonly Millimetres[], low: Millimetres, high: Millimetres) =>
    (at: Millimetres): Millimetres =>
      roundTo(
        at < low + 4 * HAIR
          ? Math.min(low, lines[0]) - 1
          : at > high - 4 * HAIR
            ? Math.max(high, lines[lines.length - 1]) + 1
            : at,
        5,
      );
  const [stretchX, stretchY] = [past(mesh.x, bounds.left, bounds.right), past(mesh.y, bounds.bottom, bounds.top)];
  const materials: Record<string, JobMaterial> = {};

  const solid = (
    name: string,
    material: Material,
    shape: Shape,
    { bottom, top }: Heights,
    priority: number,
  ): JobSolid => {
    const growth = material.kind === 'metal' ? HAIR : priority === PRIORITY.filling ? -HAIR : 0;
    const key = material.kind === 'metal' ? 'metal' : material.name;
    materials[key] = materialOf(material, model.frequency);
    const outlines = (growth === 0 ? shape : offset(shape, growth)).map((region) =>
      oneLoop(region).map(([x, y]): Point => [stretchX(x), stretchY(y)]),
    );
    return {
      name,
      material: key,
      priority,
      bottom: roundTo(bottom.z - growth, 5),
      top: roundTo(top.z + growth, 5),
      outlines,
    };
  };

  // A via thinner than a cell moves to the nearest node, where it still joins the layers as a wire. Those beyond a
  // mirror plane are left out, or they would all move onto it, under the line.
  const isMeshed = ({ centre: [, y], radius }: Circle): boolean => y + radius > mesh.y[0];
  const posts = (circles: readonly Circle[]): Shape =>
    circles.filter(isMeshed).map(({ centre: [x, y], radius }) => {
      const node: Point = [mesh.x[nearestIndex(mesh.x, x)], mesh.y[nearestIndex(mesh.y, y)]];
      return fill(disc({ centre: Math.hypot(node[0] - x, node[1] - y) < 0.9 * radius ? [x, y] : node, radius }));
    });

  const isInMesh = ({ material, top }: Solid): boolean => material.kind !== 'air' && top.z > mesh.z[0] + HAIR;
  const stack = model.detail === 'air' ? [] : model.solids.filter(isInMesh);
  const solids = [
    ...stack.map((each) =>
      solid(
        each.name,
        each.material,
        each.kind === 'prism' ? each.shape : posts(each.circles),
        each,
        each.material.kind === 'metal' ? PRIORITY.metal : PRIORITY.laminate,
      ),
    ),
    solid('WALL', { name: 'metal', kind: 'metal', conductivity: 0 }, wall, levels.guide, PRIORITY.wall),
    ...filling.map((each) => solid(each.name, each.material, each.shape, each, PRIORITY.filling)),
  ];
  return { materials, solids: solids.filter(({ outlines }) => outlines.length > 0) };
}
