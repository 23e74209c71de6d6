/** The integrals of one triangle: stiffness ∫∇u·∇v, mass ∫uv, and ∮uv along its walls. */
import { SLOTS, shapeFunctions, slotsInUse } from './basis.js';
import { WALL } from './boundary.js';
import { packed } from './dense.js';
import { alongSide, isCurved, mapPoint } from './mapping.js';
import { sideLength } from './mesh.js';
import { type Barycentric, gauss, triangleRule, type Weighted } from './quadrature.js';
import type { Shapes } from './space.js';

interface Table {
  readonly rule: readonly Weighted<Barycentric>[];
  /** What `shapeFunctions` gives at each point of the rule. */
  readonly values: readonly Float64Array[];
  /** For each pair of slots: ∫uξvξ, ∫(uξvη + uηvξ), ∫uηvη and ∫uv. */
  readonly products: Float64Array;
}

function tabulate(order: number, singular: number, rule: readonly Weighted<Barycentric>[]): Table {
  const slots = Int32Array.from(slotsInUse(order, singular)).sort();
  const products = new Float64Array(4 * packed(SLOTS));
  const all = new Float64Array(3 * SLOTS * rule.length);
  const values = rule.map(({ at, weight }, index) => {
    const here = all.subarray(3 * SLOTS * index, 3 * SLOTS * (index + 1));
    shapeFunctions(order, singular, at, here);
    addProducts(products, slots, here, weight);
    return here;
  });
  return { rule, values, products };
}

function addProducts(products: Float64Array, slots: Int32Array, here: Float64Array, weight: number): void {
  for (let i = 0; i < slots.length; i++) {
    const value = weight * here[3 * slots[i]];
    const xi = weight * here[3 * slots[i] + 1];
    const eta = weight * here[3 * slots[i] + 2];
    const row = packed(slots[i]);
    for (let j = 0; j <= i; j++) {
      const other = 3 * slots[j];
      const pair = 4 * (row + slots[j]);
      products[pair] += xi * here[other + 1];
      products[pair + 1] += xi * here[other + 2] + eta * here[other + 1];
      products[pair + 2] += eta * here[other + 2];
      products[pair + 3] += value * here[other];
    }
  }
}

const [areaTables, sideTables]: Table[][] = [[], []];

function areaTable({ order, singular }: Shapes): Table {
  areaTables[8 * order + singular] ??= tabulate(order, singular, triangleRule(order, singular));
  return areaTables[8 * order + singular];
}

function sideTable({ order }: Shapes, i: number): Table {
  sideTables[3 * order + i] ??= tabulate(
    order,
    0,
    gauss(order + 1).map(({ at, weight }) => ({ at: alongSide(i, at), weight })),
  );
  return sideTables[3 * order + i];
}

const pairOf = (a: number, b: number): number => (a > b ? packed(a) + b : packed(b) + a);
const map = new Float64Array(6);
const [byX, byY, plain] = [0, 1, 2].map(() => new Float64Array(SLOTS));
const local = new Float64Array(2 * packed(SLOTS));

function integrateStraight(shapes: Shapes, triangle: number): void {
  const { count, slots } = shapes;
  const { products } = areaTable(shapes);
  mapPoint(shapes.space, triangle, [1, 0, 0], map);
  const jacobian = map[2] * map[5] - map[3] * map[4];
  const xiXi = (map[4] * map[4] + map[5] * map[5]) / jacobian;
  const xiEta = -(map[2] * map[4] + map[3] * map[5]) / jacobian;
  const etaEta = (map[2] * map[2] + map[3] * map[3]) / jacobian;
  for (let i = 0, entry = 0; i < count; i++) {
    for (let j = 0; j <= i; j++, entry += 2) {
      const pair = 4 * pairOf(slots[i], slots[j]);
      local[entry] = xiXi * products[pair] + xiEta * products[pair + 1] + etaEta * products[pair + 2];
      local[entry + 1] = jacobian * products[pair + 3];
    }
  }
}

function integrateCurved(shapes: Shapes, triangle: number): void {
  const { count, slots } = shapes;
  const { rule, values } = areaTable(shapes);
  local.fill(0, 0, 2 * packed(count));
  for (let point = 0; point < rule.length; point++) {
    mapPoint(shapes.space, triangle, rule[point].at, map);
    const jacobian = Math.abs(map[2] * map[5] - map[3] * map[4]);
    const root = Math.sqrt(rule[point].weight / jacobian);
    const here = values[point];
    for (let i = 0, entry = 0; i < count; i++) {
      const slot = 3 * slots[i];
      const x = root * (map[5] * here[slot + 1] - map[3] * here[slot + 2]);
      const y = root * (map[2] * here[slot + 2] - map[4] * here[slot + 1]);
      const value = root * jacobian * here[slot];
      byX[i] = x;
      byY[i] = y;
      plain[i] = value;
      for (let j = 0; j <= i; j++, entry += 2) {
        local[entry] += x * byX[j] + y * byY[j];
        local[entry + 1] += value * plain[j];
      }
    }
  }
}

/** Adds to a packed triangle of (stiffness, mass, wall) triples. `rows` gives each unknown's row in it. */
export function addElement(shapes: Shapes, triangle: number, rows: Int32Array, sums: Float64Array): void {
  shapes.load(triangle);
  const { space, count, slots, signs, sides, unknowns } = shapes;
  if (isCurved(space, triangle)) integrateCurved(shapes, triangle);
  else integrateStraight(shapes, triangle);
  for (let i = 0, entry = 0; i < count; i++) {
    const row = rows[unknowns[i]];
    for (let j = 0; j <= i; j++, entry += 2) {
      const target = 3 * pairOf(row, rows[unknowns[j]]);
      sums[target] += signs[i] * signs[j] * local[entry];
      sums[target + 1] += signs[i] * signs[j] * local[entry + 1];
    }
  }
  for (let side = 0; side < 3; side++) {
    if (space.kinds[3 * triangle + side] !== WALL) continue;
    const half = 2 * Math.atan(space.bulges[3 * triangle + side]);
    const length = sideLength(space, 3 * triangle + side) * (half === 0 ? 1 : half / Math.sin(half));
    const { products } = sideTable(shapes, side);
    for (let i = 0; i < count; i++) {
      for (let j = 0; j <= i && sides[i] & (1 << side); j++) {
        if (!(sides[j] & (1 << side))) continue;
        const product = products[4 * pairOf(slots[i], slots[j]) + 3];
        sums[3 * pairOf(rows[unknowns[i]], rows[unknowns[j]]) + 2] += signs[i] * signs[j] * length * product;
      }
    }
  }
}
