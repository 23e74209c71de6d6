import dxf from 'dxf';
import { z } from 'zod';
import { bulgeOf, type Edge } from '../../geometry/edge.js';
import { advance, leftOf, minus, type Point, polar, turn } from '../../geometry/point.js';

/** The entities that can be part of an outline, as the parser gives them, and their edges. */

const xy = { x: z.number(), y: z.number() };
const sweep = { startAngle: z.number(), endAngle: z.number() };
const points = z.array(z.object({ ...xy, bulge: z.number().min(-1e3).max(1e3).default(0) }));

export const curveSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('LINE'), start: z.object(xy), end: z.object(xy) }),
  z.object({ type: z.literal(['LWPOLYLINE', 'POLYLINE']), vertices: points, closed: z.boolean().default(false) }),
  z.object({ type: z.literal('CIRCLE'), ...xy, r: z.number().min(0) }),
  z.object({ type: z.literal('ARC'), ...xy, r: z.number().min(0), ...sweep }),
  z.object({
    type: z.literal('ELLIPSE'),
    ...xy,
    ...sweep,
    majorX: z.number(),
    majorY: z.number(),
    axisRatio: z.number(),
    extrusionZ: z.number().default(1),
  }),
  z.object({
    type: z.literal('SPLINE'),
    controlPoints: points.min(2).max(1000),
    degree: z.int().min(1).max(11),
    knots: z.array(z.number()).max(1012),
    weights: z.array(z.number().positive()).optional(),
  }),
]);

export type Curve = z.output<typeof curveSchema>;

export const CURVE_TYPES: readonly string[] = curveSchema.options.flatMap(({ shape }) => [...shape.type.values]);

const TURN = 2 * Math.PI;
/** The parser samples each span of a spline at this many points, both ends included. */
const SPLINE_SAMPLES = 26;

export const pointOf = ({ x, y }: { readonly x: number; readonly y: number }): Point => [x, y];

function arcThrough(from: Point, middle: Point, to: Point): Edge {
  const half = turn(minus(middle, from), minus(to, middle));
  return { from, to, bulge: Math.abs(half) < 1e-7 ? 0 : bulgeOf(2 * half) };
}

/** A curve given from 0 to 1, as `count` arcs. The solver keeps arcs true, so few are needed. */
export const arcsAlong = (at: (fraction: number) => Point, count: number): Edge[] =>
  Array.from({ length: count }, (_, index) =>
    arcThrough(at(index / count), at((index + 0.5) / count), at((index + 1) / count)),
  );

/** Anticlockwise from start to end; a whole turn if they are the same. */
function sweepOf({ startAngle, endAngle }: { readonly startAngle: number; readonly endAngle: number }): number {
  const angle = endAngle - startAngle - TURN * Math.floor((endAngle - startAngle) / TURN);
  return angle < 1e-9 ? TURN : angle;
}

function splineEdges(spline: Curve & { type: 'SPLINE' }): Edge[] {
  if (spline.degree === 1) return edgesOfCurve({ type: 'POLYLINE', vertices: spline.controlPoints, closed: false });
  const drawing = { entities: [spline], blocks: [], tables: { layers: {} } };
  const [{ vertices }] = dxf.toPolylines(drawing as never).polylines as unknown as { vertices: Point[] }[];
  const edges: Edge[] = [];
  for (let span = 0; span < vertices.length; span += SPLINE_SAMPLES) {
    for (let at = span; at < span + SPLINE_SAMPLES - 1; at += 5) {
      edges.push(arcThrough(vertices[at], vertices[at + 2], vertices[at + 5]));
    }
  }
  return edges;
}

/** In the entity's own coordinates and the drawing's unit. */
export function edgesOfCurve(curve: Curve): Edge[] {
  switch (curve.type) {
    case 'LINE':
      return [{ from: pointOf(curve.start), to: pointOf(curve.end), bulge: 0 }];
    case 'CIRCLE':
      return arcsAlong((fraction) => polar(pointOf(curve), curve.r, TURN * fraction), 2);
    case 'ARC': {
      const angle = sweepOf(curve);
      const at = (fraction: number): Point => polar(pointOf(curve), curve.r, curve.startAngle + angle * fraction);
      return arcsAlong(at, angle > Math.PI ? 2 : 1);
    }
    case 'ELLIPSE': {
      const major: Point = [curve.majorX, curve.majorY];
      const [angle, ratio] = [sweepOf(curve), curve.axisRatio * Math.sign(curve.extrusionZ)];
      const at = (fraction: number): Point => {
        const [along, across] = polar([0, 0], 1, curve.startAngle + angle * fraction);
        return advance(advance(pointOf(curve), major, along), leftOf(major), ratio * across);
      };
      return arcsAlong(at, Math.ceil((24 * angle) / TURN));
    }
    case 'SPLINE':
      return splineEdges(curve);
    default: {
      const { vertices, closed } = curve;
      return vertices.slice(0, closed ? undefined : -1).map((vertex, index) => ({
        from: pointOf(vertex),
        to: pointOf(vertices[(index + 1) % vertices.length]),
        bulge: vertex.bulge,
      }));
    }
  }
}
