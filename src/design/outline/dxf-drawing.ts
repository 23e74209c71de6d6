import dxf from 'dxf';
import { z } from 'zod';
import { type Edge, pointOn } from '../../geometry/edge.js';
import { add, advance, cross, dot, leftOf, minus, norm, type Point, polar, scale } from '../../geometry/point.js';
import { type Millimetres, toRadians } from '../../math/units.js';
import { InputError, quote } from '../errors.js';
import { arcsAlong, CURVE_TYPES, curveSchema, edgesOfCurve, pointOf } from './dxf-curves.js';
import { OUTLINE_LIMITS } from './limits.js';

/** The curves of a DXF's model space, with its blocks put in place. */
export interface Drawing {
  /** The length of one unit, if the file says. */
  readonly unit?: Millimetres;
  /** Those that hold curves, in capitals: DXF ignores their case. */
  readonly layers: readonly string[];
  /** In the order of the file, and in millimetres given the length of one unit. */
  readonly edgesOn: (layer: string, unit: Millimetres) => Edge[];
}

/** What is read of any entity before its type is known. */
interface Entity {
  readonly type: string;
  readonly layer?: string;
  readonly paperSpace?: number;
  readonly extrusionX?: number;
  readonly extrusionY?: number;
  readonly extrusionZ?: number;
}

interface Parsed {
  readonly header: { readonly insUnits?: number };
  readonly entities: readonly Entity[];
  readonly blocks: readonly { name?: string; x?: number; y?: number; entities?: readonly Entity[] }[];
}

type Placement = (point: Point) => Point;

interface Placed {
  readonly entity: Entity;
  readonly place: Placement;
}

/** By the value of $INSUNITS. */
const UNITS: Readonly<Record<number, Millimetres>> = { 1: 25.4, 2: 304.8, 4: 1, 5: 10, 6: 1000, 9: 0.0254, 13: 0.001 };
/** These are written in the plane of their extrusion; lines, ellipses and splines are in world coordinates. */
const IN_OWN_PLANE = ['LWPOLYLINE', 'POLYLINE', 'CIRCLE', 'ARC', 'INSERT'];

const insertSchema = z.object({
  block: z.string(),
  x: z.number(),
  y: z.number(),
  scaleX: z.number().default(1),
  scaleY: z.number().default(1),
  rotation: z.number().default(0),
  columnCount: z.int().default(1),
  rowCount: z.int().default(1),
  columnSpacing: z.number().default(0),
  rowSpacing: z.number().default(0),
});

/** The parser and its spline code throw plain errors, and all their input is the user's. */
function orDamaged<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch {
    throw new InputError(`${what} is damaged or incomplete.`, 'Save it again from the CAD program, or explode it.');
  }
}

/** A CAD program mirrors an arc by turning its plane over, which reverses x. */
const ownPlane = ({ type, extrusionZ = 1 }: Entity, place: Placement): Placement =>
  extrusionZ < 0 && IN_OWN_PLANE.includes(type) ? ([x, y]) => place([-x, y]) : place;

function placeAll({ entities, blocks }: Parsed): Map<string, Placed[]> {
  const named = new Map(blocks.map((block) => [block.name?.toUpperCase(), block]));
  const layers = new Map<string, Placed[]>();
  let count = 0;
  const spend = (depth: number): void => {
    const { entities: most, blockNesting } = OUTLINE_LIMITS;
    if (++count <= most && depth <= blockNesting) return;
    const reason = count > most ? `has more than ${most} entities` : `nests blocks more than ${blockNesting} deep`;
    throw new InputError(`The drawing ${reason}.`, 'Export only the outline and the ports.');
  };
  const visit = (entity: Entity, outer: Placement, outerLayer: string, depth: number): void => {
    spend(depth);
    // What is drawn on layer 0 of a block takes the layer that the block is put on.
    const layer = (entity.layer ?? '0') === '0' ? outerLayer : (entity.layer as string).toUpperCase();
    const place = ownPlane(entity, outer);
    if (CURVE_TYPES.includes(entity.type)) {
      if (!layers.has(layer)) layers.set(layer, []);
      layers.get(layer)?.push({ entity, place });
    }
    if (entity.type !== 'INSERT') return;
    const insert = orDamaged('An INSERT', () => insertSchema.parse(entity));
    const block = named.get(insert.block.toUpperCase());
    if (block === undefined) throw new InputError(`The block ${quote(insert.block)} is missing.`, 'Bind or remove it.');
    const along = polar([0, 0], 1, toRadians(insert.rotation));
    const columns = Math.max(1, insert.columnCount);
    for (let copy = 0; copy < columns * Math.max(1, insert.rowCount); copy++) {
      spend(depth);
      const cell: Point = [(copy % columns) * insert.columnSpacing, Math.floor(copy / columns) * insert.rowSpacing];
      const inner: Placement = (point) => {
        const [u, v] = minus(point, [block.x ?? 0, block.y ?? 0]);
        const [x, y] = add(cell, [u * insert.scaleX, v * insert.scaleY]);
        return place(advance(advance(pointOf(insert), along, x), leftOf(along), y));
      };
      for (const member of block.entities ?? []) visit(member, inner, layer, depth + 1);
    }
  };
  for (const entity of entities) if (!entity.paperSpace) visit(entity, (point) => point, '0', 0);
  return layers;
}

/** An arc stays one arc unless the placement stretches it more one way than the other. */
function moveEdge(edge: Edge, place: Placement): Edge[] {
  const [x, y] = [minus(place([1, 0]), place([0, 0])), minus(place([0, 1]), place([0, 0]))];
  const isSimilar = Math.abs(norm(x) - norm(y)) <= 1e-6 * norm(x) && Math.abs(dot(x, y)) <= 1e-6 * dot(x, x);
  if (edge.bulge !== 0 && !isSimilar) return arcsAlong((fraction) => place(pointOn(edge, fraction)), 12);
  return [{ from: place(edge.from), to: place(edge.to), bulge: edge.bulge * Math.sign(cross(x, y)) + 0 }];
}

function edgesOf({ entity, place }: Placed, layer: string, unit: Millimetres): Edge[] {
  const what = `A ${entity.type} on the layer ${quote(layer)}`;
  if (entity.type !== 'LINE' && Math.hypot(entity.extrusionX ?? 0, entity.extrusionY ?? 0) > 1e-6) {
    throw new InputError(`${what} does not lie in the XY plane.`, 'Export the outline as seen from the top.');
  }
  const edges = orDamaged(what, () => edgesOfCurve(curveSchema.parse(entity)));
  return edges.flatMap((edge) => moveEdge(edge, (point) => scale(place(point), unit)));
}

/** `text` comes from `checkedDxfText`. */
export function readDrawing(text: string): Drawing {
  const parsed = orDamaged('The drawing', () => dxf.parseString(text) as unknown as Parsed);
  const layers = placeAll(parsed);
  const edgesOn = (layer: string, unit: Millimetres): Edge[] => {
    const edges: Edge[] = [];
    for (const placed of layers.get(layer) ?? []) {
      for (const each of edgesOf(placed, layer, unit)) edges.push(each);
      if (edges.length <= OUTLINE_LIMITS.edges) continue;
      throw new InputError(`The layer ${quote(layer)} has more than ${OUTLINE_LIMITS.edges} edges.`, 'Use true arcs.');
    }
    return edges;
  };
  return { unit: UNITS[parsed.header.insUnits ?? 0], layers: [...layers.keys()], edgesOn };
}
