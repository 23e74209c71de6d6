/** Multifrontal elimination for a whole band at once. Nothing is kept of a front once its parent has taken it in. */
import { eliminate, packed, scatter } from './dense.js';
import { addElement } from './element.js';
import { type Front, placeRows } from './fronts.js';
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
  const kr = kSquared.re;
  const ki = kSquared.im;
  const wr = wall.re;
  const wi = wall.im;
  for (let entry = 0; entry < entries; entry++) {
    const mass = sums[3 * entry + 1];
    const along = sums[3 * entry + 2];
    matrix[2 * entry] = sums[3 * entry] - kr * mass + wr * along;
    matrix[2 * entry + 1] = wi * along - ki * mass;
  }
}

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

/** Hands out scratch arrays last in, first out, since fresh ones for every front cost more than filling them. */
class Stack {
  top = 0;
  private store = new Float64Array(1 << 14);

  take(length: number): Float64Array {
    // Arrays already handed out keep the old store alive, so nothing is copied.
    if (this.top + length > this.store.length) this.store = new Float64Array(2 * (this.top + length));
    this.top += length;
    return this.store.subarray(this.top - length, this.top);
  }
}

/** The working arrays of one elimination. Its steps are kept small, so that each is compiled early and once. */
class Workspace {
  readonly matrix: Float64Array;
  private readonly spare: Float64Array;
  /** The stiffness, mass and wall integrals of the front's own triangles. */
  private readonly sums: Float64Array;
  /** Each unknown's row in the present front. */
  private readonly rows: Int32Array;
  private readonly seenIn: Int32Array;
  private stamp = 0;
  private readonly shapes: Shapes;
  private readonly coefficients = new Map<number, Coefficients[]>();
  private readonly weights = new Map<string, Float64Array[]>();

  constructor(
    private readonly equations: Equations,
    private readonly band: Band,
  ) {
    const { space, firsts, unknowns, widest } = equations;
    this.matrix = new Float64Array(2 * packed(widest));
    this.spare = new Float64Array(2 * packed(widest));
    this.sums = new Float64Array(3 * packed(widest));
    this.rows = new Int32Array(unknowns);
    this.seenIn = new Int32Array(unknowns);
    this.shapes = new Shapes(space, firsts);
  }

  private coefficientsFor(samples: number): Coefficients[] {
    const known =
      this.coefficients.get(samples) ??
      samplesOf(this.band, samples).map((at) => coefficientsAt(this.equations.medium, at));
    this.coefficients.set(samples, known);
    return known;
  }

  private weightsBetween(from: number, to: number): Float64Array[] {
    const key = `${from} ${to}`;
    const known =
      this.weights.get(key) ?? samplesOf(this.band, to).map((at) => weightsAt(samplesOf(this.band, from), at));
    this.weights.set(key, known);
    return known;
  }

  /** Appends to `kept`, from `found` on, the unknowns below `first` that are new to it. */
  private gather(kept: Int32Array, found: number, first: number, unknowns: Int32Array, count: number): number {
    let next = found;
    for (let i = 0; i < count; i++) {
      if (unknowns[i] >= first || this.seenIn[unknowns[i]] === this.stamp) continue;
      this.seenIn[unknowns[i]] = this.stamp;
      kept[next++] = unknowns[i];
    }
    return next;
  }

  /** Gives the front's unknowns their rows, integrates its triangles, and returns the unknowns that it keeps. */
  open(front: Front, children: readonly Condensed[]): Int32Array {
    const { shapes, rows, sums } = this;
    const kept = new Int32Array(front.kept);
    let found = 0;
    this.stamp++;
    for (const { unknowns } of children) found = this.gather(kept, found, front.first, unknowns, unknowns.length);
    for (const port of front.ports) {
      const { unknowns } = this.equations.ports[port];
      found = this.gather(kept, found, front.first, unknowns, unknowns.length);
    }
    for (const triangle of front.triangles) {
      shapes.load(triangle);
      found = this.gather(kept, found, front.first, shapes.unknowns, shapes.count);
    }
    placeRows(front, kept.sort(), rows);
    if (front.triangles.length > 0) sums.fill(0, 0, 3 * packed(front.kept + front.own));
    for (const triangle of front.triangles) addElement(shapes, triangle, rows, sums);
    return kept;
  }

  /** Assembles and eliminates the open front at each sample. */
  reduce(front: Front, children: readonly Condensed[], samples: number, out: Float64Array): void {
    const { matrix, spare, sums, rows } = this;
    const size = front.kept + front.own;
    const coefficients = this.coefficientsFor(samples);
    const weights = children.map((child) =>
      child.samples === samples ? undefined : this.weightsBetween(child.samples, samples),
    );
    const result = matrix.subarray(0, 2 * packed(front.kept));
    for (let sample = 0; sample < samples; sample++) {
      if (front.triangles.length > 0) combine(matrix, sums, packed(size), coefficients[sample]);
      else matrix.fill(0, 0, 2 * packed(size));
      for (let index = 0; index < children.length; index++) {
        const { unknowns, matrices } = children[index];
        const length = 2 * packed(unknowns.length);
        const mix = weights[index];
        if (mix) interpolate(spare, matrices, length, mix[sample]);
        scatter(matrix, rows, unknowns, mix ? spare : matrices, mix ? 0 : sample * length);
      }
      for (const index of front.ports) {
        const port = this.equations.ports[index];
        portMatrix(port, coefficients[sample].k, spare);
        scatter(matrix, rows, port.unknowns, spare, 0);
      }
      eliminate(matrix, size, front.kept);
      out.set(result, sample * result.length);
    }
  }
}

export function condense(equations: Equations, top: Front, band: Band, { done, onFront }: Hooks = {}): Condensed {
  const workspace = new Workspace(equations, band);
  const samplesFor = sampleCounter(band);
  // A front writes to one stack while it reads its children from the other.
  const visit = (front: Front, own: Stack, below: Stack): Condensed => {
    const mark = below.top;
    const children: Condensed[] = [];
    let samples = samplesFor(front.resonance);
    for (const child of front.children) {
      const condensed = done?.get(child) ?? visit(child, below, own);
      children.push(condensed);
      samples = Math.max(samples, condensed.samples);
    }
    const unknowns = workspace.open(front, children);
    const matrices = own.take(2 * samples * packed(front.kept));
    workspace.reduce(front, children, samples, matrices);
    below.top = mark;
    onFront?.(front, unknowns, workspace.matrix);
    return { unknowns, samples, matrices };
  };
  const condensed = visit(top, new Stack(), new Stack());
  return { ...condensed, matrices: condensed.matrices.slice() };
}
