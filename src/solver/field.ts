import { type Bounds, boundsOfPoints, extremesOf } from '../geometry/bounds.js';
import type { Gigahertz } from '../math/units.js';
import { wavenumber } from '../physics/guide.js';
import { SLOTS, shapeFunctions } from './basis.js';
import { condense } from './condense.js';
import { packed } from './dense.js';
import { discretise, type Meshed } from './discretise.js';
import { type Front, placeRows } from './fronts.js';
import { alongSide, isCurved, mapPoint } from './mapping.js';
import { carried } from './ports.js';
import type { Barycentric } from './quadrature.js';
import { Shapes, type Space } from './space.js';

/** The electric field on a raster of square cells that fills `bounds`, sampled at their centres. */
export interface FieldMap {
  readonly frequency: Gigahertz;
  readonly bounds: Bounds;
  readonly columns: number;
  readonly rows: number;
  /**
   * For each port, driven alone by a wave whose crest is 1. The real part of a cell is at `2 * (row * columns + column)`
   * and the imaginary part follows it. Row 0 is at the bottom. Both are NaN in metal.
   */
  readonly ports: readonly Float32Array[];
}

type Raster = Pick<FieldMap, 'bounds' | 'columns' | 'rows'>;

/** Cells in one picture, unless the waves need more; and in all the pictures together. */
const [USUAL_CELLS, MOST_CELLS] = [60_000, 6e6];
const CELLS_PER_RADIAN = 2.5;

function rasterOf({ boundary }: Meshed, k: number): Raster {
  const { left, right, bottom, top } = boundsOfPoints(boundary.loops.flat().flatMap(extremesOf));
  const area = (right - left) * (top - bottom);
  const wanted = Math.min(Math.sqrt(area / USUAL_CELLS), 1 / (CELLS_PER_RADIAN * k));
  const cell = Math.max(wanted, Math.sqrt((area * boundary.ports.length) / MOST_CELLS));
  const [columns, rows] = [Math.ceil((right - left) / cell), Math.ceil((top - bottom) / cell)];
  const [x, y] = [(left + right - columns * cell) / 2, (bottom + top - rows * cell) / 2];
  return { bounds: { left: x, bottom: y, right: x + columns * cell, top: y + rows * cell }, columns, rows };
}

const map = new Float64Array(6);

/** Where a point lies in a triangle, by Newton's method; nothing if it is outside. */
function findIn(space: Space, triangle: number, x: number, y: number): Barycentric | undefined {
  let xi = 1 / 3;
  let eta = 1 / 3;
  for (let steps = isCurved(space, triangle) ? 5 : 1; steps > 0; steps--) {
    mapPoint(space, triangle, [1 - xi - eta, xi, eta], map);
    const jacobian = map[2] * map[5] - map[3] * map[4];
    xi += (map[5] * (x - map[0]) - map[4] * (y - map[1])) / jacobian;
    eta += (map[2] * (y - map[1]) - map[3] * (x - map[0])) / jacobian;
    if (!(Math.min(xi, eta, 1 - xi - eta) > (steps > 1 ? -0.6 : -1e-9))) return undefined;
  }
  return [1 - xi - eta, xi, eta];
}

function forEachCell(
  space: Space,
  triangle: number,
  { bounds, columns, rows }: Raster,
  visit: (cell: number, at: Barycentric) => void,
): void {
  const size = (bounds.right - bounds.left) / columns;
  const rim = (isCurved(space, triangle) ? [0, 0.25, 0.5, 0.75] : [0]).flatMap((t) =>
    [0, 1, 2].map((side) => {
      mapPoint(space, triangle, alongSide(side, t), map);
      return [(map[0] - bounds.left) / size, (map[1] - bounds.bottom) / size] as const;
    }),
  );
  const { left, right, bottom, top } = boundsOfPoints(rim);
  for (let row = Math.max(0, Math.floor(bottom)); row < Math.min(rows, top); row++) {
    for (let column = Math.max(0, Math.floor(left)); column < Math.min(columns, right); column++) {
      const at = findIn(space, triangle, bounds.left + (column + 0.5) * size, bounds.bottom + (row + 0.5) * size);
      if (at) visit(row * columns + column, at);
    }
  }
}

/** Fills in the rows that a front eliminated. Each row of `values` holds `width` numbers: a complex one for each port. */
function substitute({ kept, own }: Front, factor: Float32Array, values: Float64Array, width: number): void {
  for (let row = kept, at = 0; row < kept + own; row++, at += 2 * row) {
    const dr = factor[at + 2 * row];
    const di = factor[at + 2 * row + 1];
    for (let i = 0; i < width; i += 2) {
      let re = 0;
      let im = 0;
      for (let entry = at, source = i; entry < at + 2 * row; entry += 2, source += width) {
        const a = factor[entry];
        const b = factor[entry + 1];
        const c = values[source];
        const d = values[source + 1];
        re += a * c - b * d;
        im += a * d + b * c;
      }
      values[row * width + i] = im * di - re * dr;
      values[row * width + i + 1] = -(re * di + im * dr);
    }
  }
}

/** `sources` says where in `values` the row that goes with each weight starts. */
function paintCell(
  pictures: readonly Float32Array[],
  cell: number,
  weights: Float64Array,
  sources: Int32Array,
  values: Float64Array,
): void {
  for (let port = 0; port < pictures.length; port++) {
    let re = 0;
    let im = 0;
    for (let n = 0; n < sources.length; n++) {
      const source = sources[n] + 2 * port;
      re += weights[n] * values[source];
      im += weights[n] * values[source + 1];
    }
    pictures[port][2 * cell] = re;
    pictures[port][2 * cell + 1] = im;
  }
}

export interface Picture {
  readonly meshed: Meshed;
  readonly frequency: Gigahertz;
  readonly level: number;
}

export function fieldOf({ meshed, frequency, level }: Picture): FieldMap {
  const { equations, root, bands } = discretise(meshed, [frequency], level);
  const factors = new Map<Front, { kept: Int32Array; factor: Float32Array }>();
  condense(equations, root, bands[0], {
    onFront(front, kept, matrix) {
      const factor = new Float32Array(matrix.subarray(2 * packed(front.kept), 2 * packed(front.kept + front.own)));
      factors.set(front, { kept, factor });
    },
  });
  const k = wavenumber(frequency, meshed.medium.permittivity);
  const raster = rasterOf(meshed, k);
  const pictures = equations.ports.map(() => new Float32Array(2 * raster.columns * raster.rows).fill(Number.NaN));
  const width = 2 * pictures.length;
  const shapes = new Shapes(equations.space, equations.firsts);
  const rows = new Int32Array(equations.unknowns);
  const functions = new Float64Array(3 * SLOTS);
  const weights = new Float64Array(SLOTS);

  const paint = (triangle: number, values: Float64Array): void => {
    shapes.load(triangle);
    const sources = shapes.unknowns.slice(0, shapes.count);
    for (let n = 0; n < sources.length; n++) sources[n] = rows[sources[n]] * width;
    forEachCell(equations.space, triangle, raster, (cell, at) => {
      shapeFunctions(shapes.order, shapes.singular, at, functions);
      for (let n = 0; n < shapes.count; n++) weights[n] = shapes.signs[n] * functions[3 * shapes.slots[n]];
      paintCell(pictures, cell, weights, sources, values);
    });
  };
  const descend = (front: Front, values: Float64Array): void => {
    const { kept, factor } = factors.get(front) ?? { kept: new Int32Array(), factor: new Float32Array() };
    substitute(front, factor, values, width);
    placeRows(front, kept, rows);
    for (const triangle of front.triangles) paint(triangle, values);
    const handed = front.children.map((child) => {
      const start = new Float64Array((child.kept + child.own) * width);
      factors.get(child)?.kept.forEach((unknown, row) => {
        for (let i = 0; i < width; i++) start[row * width + i] = values[rows[unknown] * width + i];
      });
      return start;
    });
    for (const [index, child] of front.children.entries()) descend(child, handed[index]);
  };
  const drive = new Float64Array(pictures.length * width);
  for (const [index, port] of equations.ports.entries()) {
    drive[index * width + 2 * index + 1] = -2 * carried(port, k) * Math.sqrt(port.width / 2);
  }
  descend(root, drive);
  return { frequency, ...raster, ports: pictures };
}
