/** Multifrontal elimination for a whole band at once. Nothing is kept of a front once its parent has taken it in. */
import { eliminate, packed, scatter } from './dense.js';
import { addElement } from './element.js';
import type { Front } from './fronts.js';
import { type Coefficients, coefficientsAt } from './losses.js';
import { type Port, portMatrix } from './ports.js';
import type { Medium } from './problem.js';
import { type Band, sampleCounter, samplesOf, weightsAt } from './sampling.js';
import { Shapes, type Space } from './space.js';

/** The equations of a problem, but for the frequency. */
export interface Equations {
  readonly medium: Medium;
  readonly space: Space;
  readonly ports: readonly Port[];
  readonly firsts: Int32Array;
  readonly unknowns: number;
  readonly widest: number;
}

/** What a front leaves on the unknowns that it keeps: one packed matrix for each sample, end to end. */
export interface Condensed {
  readonly unknowns: Int32Array;
  readonly samples: number;
  readonly matrices: Float64Array;
}

export interface Hooks {
  /** Fronts that are condensed already. */
  readonly done?: ReadonlyMap<Front, Condensed>;
  /** Sees each front after its last sample is eliminated. `matrix` is overwritten afterwards. */
  onFront?(front: Front, kept: Int32Array, matrix: Float64Array): void;
}

function combine(matrix: Float64Array, sums: Float64Array, entries: number, { kSquared, wall }: Coefficients): void {
  const [kr, ki, wr, wi] = [kSquared.re, kSquared.im, wall.re, wall.im];
  for (let entry = 0; entry < entries; entry++) {
    const mass = sums[3 * entry + 1];
    const along = sums[3 * entry + 2];
    matrix[2 * entry] = sums[3 * entry] - kr * mass + wr * along;
    matrix[2 * entry + 1] = wi * along - ki * mass;
  }
}

/** `weights` has three entries or more. */
function interpolate(out: Float64Array, samples: Float64Array, length: number, weights: Float64Array): void {
  for (let first = 0; first < weights.length; first += 3) {
    const left = weights.length - first;
    const u = weights[first];
    const v = left > 1 ? weights[first + 1] : 0;
    const w = left > 2 ? weights[first + 2] : 0;
    const a = first * length;
    const b = left > 1 ? a + length : a;
    const c = left > 2 ? b + length : a;
    if (first === 0) for (let i = 0; i < length; i++) out[i] = u * samples[i] + v * samples[b + i] + w * samples[c + i];
    else for (let i = 0; i < length; i++) out[i] += u * samples[a + i] + v * samples[b + i] + w * samples[c + i];
  }
}

export function condense(equations: Equations, top: Front, band: Band, { done, onFront }: Hooks = {}): Condensed {
  const { medium, space, ports, firsts, widest } = equations;
  const shapes = new Shapes(space, firsts);
  const samplesFor = sampleCounter(band);
  const rows = new Int32Array(equations.unknowns);
  const seenIn = new Int32Array(equations.unknowns);
  const [matrix, spare, sums] = [2, 2, 3].map((parts) => new Float64Array(parts * packed(widest)));
  const coefficients: Coefficients[][] = [];
  const weights = new Map<number, Float64Array[]>();
  const weightsBetween = (from: number, to: number): Float64Array[] => {
    const known = weights.get(to * 16 + from) ?? samplesOf(band, to).map((at) => weightsAt(samplesOf(band, from), at));
    weights.set(to * 16 + from, known);
    return known;
  };
  let stamp = 0;

  const keptBy = (front: Front, parts: readonly { unknowns: Int32Array }[]): Int32Array => {
    const kept = new Int32Array(front.kept);
    let found = 0;
    stamp++;
    const note = (unknowns: Int32Array, count: number): void => {
      for (let i = 0; i < count; i++) {
        if (unknowns[i] >= front.first || seenIn[unknowns[i]] === stamp) continue;
        seenIn[unknowns[i]] = stamp;
        kept[found++] = unknowns[i];
      }
    };
    for (const { unknowns } of parts) note(unknowns, unknowns.length);
    for (const triangle of front.triangles) {
      shapes.load(triangle);
      note(shapes.unknowns, shapes.count);
    }
    return kept.sort();
  };

  const visit = (front: Front): Condensed => {
    const children = front.children.map((child) => done?.get(child) ?? visit(child));
    const ownPorts = front.ports.map((port) => ports[port]);
    const parts = [...children, ...ownPorts];
    const kept = keptBy(front, parts);
    const size = front.kept + front.own;
    for (let row = 0; row < size; row++) rows[row < front.kept ? kept[row] : front.first + row - front.kept] = row;
    const places = parts.map(({ unknowns }) => unknowns.map((unknown) => rows[unknown]));
    if (front.triangles.length > 0) sums.fill(0, 0, 3 * packed(size));
    for (const triangle of front.triangles) addElement(shapes, triangle, rows, sums);

    const samples = children.reduce((most, child) => Math.max(most, child.samples), samplesFor(front.resonance));
    coefficients[samples] ??= samplesOf(band, samples).map((frequency) => coefficientsAt(medium, frequency));
    const length = 2 * packed(front.kept);
    const matrices = new Float64Array(samples * length);
    const result = matrix.subarray(0, length);
    for (let sample = 0; sample < samples; sample++) {
      if (front.triangles.length > 0) combine(matrix, sums, packed(size), coefficients[samples][sample]);
      else matrix.fill(0, 0, 2 * packed(size));
      for (let index = 0; index < children.length; index++) {
        const child = children[index];
        const each = 2 * packed(child.unknowns.length);
        if (child.samples === samples) scatter(matrix, places[index], child.matrices, sample * each);
        else {
          interpolate(spare, child.matrices, each, weightsBetween(child.samples, samples)[sample]);
          scatter(matrix, places[index], spare, 0);
        }
      }
      for (let index = 0; index < ownPorts.length; index++) {
        portMatrix(ownPorts[index], coefficients[samples][sample].k, spare);
        scatter(matrix, places[children.length + index], spare, 0);
      }
      eliminate(matrix, size, front.kept);
      matrices.set(result, sample * length);
    }
    onFront?.(front, kept, matrix);
    return { unknowns: kept, samples, matrices };
  };
  return done?.get(top) ?? visit(top);
}
