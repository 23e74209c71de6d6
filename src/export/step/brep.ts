import { contoursOf, type Region, signedArea } from '../../geometry/contour.js';
import { arcOf, type Circle } from '../../geometry/edge.js';
import { locate } from '../../geometry/locate.js';
import { minus, type Point, unit } from '../../geometry/point.js';
import { curvesOf } from '../../model/curves.js';
import type { Prism, Solid } from '../../model/model.js';
import { type Entities, flag, list, type Reference, real } from './entities.js';

/** One upright face of a prism, from a corner to the next, with the geometry that it has at every height. */
interface Side {
  readonly surface: Reference;
  /** False for a cylinder that has the solid outside it. Its edges then run against their circles too. */
  readonly forward: boolean;
  /** The line up the corner where it starts. */
  readonly upright: Reference;
  /** That corner, and the curve that leaves it, at a height. */
  readonly at: (z: string) => Rim;
}

interface Rim {
  readonly corner: Reference;
  readonly curve: Reference;
}

const coordinates = ([x, y]: Point): string => `${real(x)},${real(y)}`;

/** The bores of each region. Regions may lie in each other's holes, so each is asked. */
function boresByRegion({ shape, bores }: Prism): (readonly Circle[])[] {
  const largest = shape.reduce((a, b) => (signedArea(b.outer) > signedArea(a.outer) ? b : a));
  const inOthers = shape.map((region) => {
    if (region === largest || bores.length === 0) return [];
    const inside = locate([region]);
    return bores.filter(({ centre }) => inside.contains(centre));
  });
  const taken = new Set(inOthers.flat());
  return inOthers.with(
    shape.indexOf(largest),
    bores.filter((bore) => !taken.has(bore)),
  );
}

/** Writes solids as boundary representations of planes and true cylinders. */
export class Breps {
  /** A via passes through every layer, and they all use its cylinder and circles. */
  private readonly viaSides = new Map<Circle, Side>();
  private readonly up: Reference;
  private readonly east: Reference;
  private readonly rise: Reference;

  constructor(private readonly file: Entities) {
    this.up = file.add("DIRECTION('',(0.,0.,1.))");
    this.east = this.direction([1, 0]);
    this.rise = file.add(`VECTOR('',${this.up},1.)`);
  }

  /** The frame of the board, raised to a height. */
  frame(z: string): Reference {
    return this.file.shared(`AXIS2_PLACEMENT_3D('',${this.point('0.,0.', z)},${this.up},${this.east})`);
  }

  /** One closed solid for each region or cylinder. */
  of(solid: Solid): Reference[] {
    const heights = [real(solid.bottom.z), real(solid.top.z)] as const;
    const bores = solid.kind === 'prism' ? boresByRegion(solid) : [];
    const bodies =
      solid.kind === 'prism'
        ? solid.shape.map((region, index) => this.loopsOf(region, bores[index]))
        : solid.circles.map((circle) => [[this.viaSide(circle)]]);
    return bodies.map((loops, index) => {
      const name = bodies.length > 1 ? `${solid.name}_${index + 1}` : solid.name;
      const shell = this.file.add(`CLOSED_SHELL('',${list(this.faces(loops, ...heights))})`);
      return this.file.add(`MANIFOLD_SOLID_BREP('${name}',${shell})`);
    });
  }

  private point(xy: string, z: string): Reference {
    return this.file.add(`CARTESIAN_POINT('',(${xy},${z}))`);
  }

  private direction(along: Point): Reference {
    return this.file.shared(`DIRECTION('',(${coordinates(along)},0.))`);
  }

  private side(
    from: Point,
    surface: Reference,
    forward: boolean,
    curveAt: (z: string, corner: Reference) => Reference,
  ): Side {
    const xy = coordinates(from);
    const rims = new Map<string, Rim>();
    const at = (z: string): Rim => {
      const known = rims.get(z);
      if (known) return known;
      const corner = this.point(xy, z);
      const rim = { corner, curve: curveAt(z, corner) };
      rims.set(z, rim);
      return rim;
    };
    return { surface, forward, upright: this.file.add(`LINE('',${this.point(xy, '0.')},${this.rise})`), at };
  }

  private flatSide(from: Point, to: Point): Side {
    const { file } = this;
    const [x, y] = unit(minus(to, from));
    const [along, outward] = [this.direction([x, y]), this.direction([y, -x])];
    const frame = file.add(`AXIS2_PLACEMENT_3D('',${this.point(coordinates(from), '0.')},${outward},${along})`);
    const vector = file.shared(`VECTOR('',${along},1.)`);
    return this.side(from, file.add(`PLANE('',${frame})`), true, (_, corner) =>
      file.add(`LINE('',${corner},${vector})`),
    );
  }

  private roundSide(from: Point, { centre, radius }: Circle, anticlockwise: boolean): Side {
    const { file } = this;
    const [xy, size] = [coordinates(centre), real(radius)];
    const frame = (z: string): Reference =>
      file.add(`AXIS2_PLACEMENT_3D('',${this.point(xy, z)},${this.up},${this.east})`);
    const surface = file.add(`CYLINDRICAL_SURFACE('',${frame('0.')},${size})`);
    return this.side(from, surface, anticlockwise, (z) => file.add(`CIRCLE('',${frame(z)},${size})`));
  }

  /** A whole cylinder is a loop of one side, whose single upright is the seam. */
  private viaSide(circle: Circle): Side {
    const [x, y] = circle.centre;
    const side = this.viaSides.get(circle) ?? this.roundSide([x + circle.radius, y], circle, true);
    this.viaSides.set(circle, side);
    return side;
  }

  private loopsOf(region: Region, bores: readonly Circle[]): Side[][] {
    const loops = contoursOf([region]).map((contour) =>
      curvesOf(contour).map((edge) =>
        edge.bulge === 0 ? this.flatSide(edge.from, edge.to) : this.roundSide(edge.from, arcOf(edge), edge.bulge > 0),
      ),
    );
    return [...loops, ...bores.map((bore) => [{ ...this.viaSide(bore), forward: false }])];
  }

  /** Every loop has the solid on its left, so that each face's bound runs anticlockwise as seen from outside. */
  private faces(loops: readonly (readonly Side[])[], bottom: string, top: string): Reference[] {
    const { file } = this;
    const used = (edge: Reference, forward: boolean): Reference =>
      file.add(`ORIENTED_EDGE('',*,*,${edge},${flag(forward)})`);
    const bound = (edges: readonly Reference[], outer: boolean): Reference =>
      file.add(`${outer ? 'FACE_OUTER_BOUND' : 'FACE_BOUND'}('',${file.add(`EDGE_LOOP('',${list(edges)})`)},.T.)`);
    const face = (bounds: readonly Reference[], surface: Reference, forward: boolean): Reference =>
      file.add(`ADVANCED_FACE('',${list(bounds)},${surface},${flag(forward)})`);

    const [walls, floor, lid]: Reference[][] = [[], [], []];
    for (const sides of loops) {
      const next = (index: number): number => (index + 1) % sides.length;
      const ring = (z: string): { corners: Reference[]; edges: Reference[] } => {
        const corners = sides.map(({ at }) => file.add(`VERTEX_POINT('',${at(z).corner})`));
        const edges = sides.map(({ at, forward }, index) =>
          file.add(`EDGE_CURVE('',${corners[index]},${corners[next(index)]},${at(z).curve},${flag(forward)})`),
        );
        return { corners, edges };
      };
      const [low, high] = [ring(bottom), ring(top)];
      const uprights = sides.map(({ upright }, index) =>
        file.add(`EDGE_CURVE('',${low.corners[index]},${high.corners[index]},${upright},.T.)`),
      );
      for (const [index, { surface, forward }] of sides.entries()) {
        const rim = [
          used(low.edges[index], true),
          used(uprights[next(index)], true),
          used(high.edges[index], false),
          used(uprights[index], false),
        ];
        walls.push(face([bound(rim, true)], surface, forward));
      }
      const outer = floor.length === 0;
      floor.push(bound(low.edges.map((edge) => used(edge, false)).reverse(), outer));
      lid.push(
        bound(
          high.edges.map((edge) => used(edge, true)),
          outer,
        ),
      );
    }
    const plane = (z: string): Reference => file.shared(`PLANE('',${this.frame(z)})`);
    return [face(floor, plane(bottom), false), face(lid, plane(top), true), ...walls];
  }
}
