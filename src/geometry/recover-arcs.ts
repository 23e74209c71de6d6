import type { Millimetres, Radians } from '../math/units.js';
import type { Contour, Vertex } from './contour.js';
import { bulgeOf, type Circle } from './edge.js';
import { type Curve, distanceToCurve, meet } from './meet.js';
import { angleOf, between, cross, distance, dot, minus, type Point, polar, rounded, turn, unit } from './point.js';

/** How far a chord may stray from its arc while the polygon clipper works on it. */
export const CHORD_TOLERANCE: Millimetres = 1e-4;

/** Edges shorter than this are noise from rounding and from chords. */
export const SHORTEST_EDGE: Millimetres = 1e-3;

const ON_CIRCLE = 1.5 * CHORD_TOLERANCE;
const ON_LINE = 2e-5;
const ROUNDING = 1.5e-6;
const LARGEST_CORRECTION = 0.05;

/** Neighbouring polygon edges that lie on one line, or on one circle. */
interface Run {
  from: Point;
  to: Point;
  readonly circle: Circle | undefined;
  sweep: Radians;
}

const sameCircle = (a: Circle, b: Circle): boolean =>
  a === b || distance(a.centre, b.centre) + Math.abs(a.radius - b.radius) < ON_CIRCLE;

const isOn = (point: Point, { centre, radius }: Circle): boolean =>
  Math.abs(distance(point, centre) - radius) < ON_CIRCLE;

function circleThrough(from: Point, to: Point, candidates: readonly Circle[]): Circle | undefined {
  for (const circle of candidates)
    if (isOn(from, circle) && isOn(to, circle) && isOn(between(from, to), circle)) return circle;
  return undefined;
}

function runOf(from: Point, to: Point, circle: Circle | undefined): Run {
  return { from, to, circle, sweep: circle ? turn(minus(from, circle.centre), minus(to, circle.centre)) : 0 };
}

function continues(run: Run, next: Run): boolean {
  if (run.circle || next.circle) {
    return !!run.circle && !!next.circle && sameCircle(run.circle, next.circle) && run.sweep * next.sweep >= 0;
  }
  // Also true for a spike of no width, which this folds away.
  const longest = Math.max(distance(run.from, next.to), distance(run.from, run.to), distance(next.from, next.to));
  const strays = (point: Point): number => Math.abs(cross(minus(next.to, run.from), minus(point, run.from)));
  return Math.max(strays(run.to), strays(next.from)) <= ON_LINE * longest;
}

function absorb(run: Run, next: Run): void {
  run.to = next.to;
  run.sweep += next.sweep;
}

function append(runs: Run[], run: Run): void {
  if (runs.length > 0 && continues(runs[runs.length - 1], run)) absorb(runs[runs.length - 1], run);
  else runs.push(run);
}

/** Merges across the start of the ring. */
function closeUp(runs: Run[]): Run[] {
  while (runs.length > 1 && continues(runs[runs.length - 1], runs[0])) {
    absorb(runs[runs.length - 1], runs[0]);
    runs.shift();
  }
  return runs;
}

function mergeRuns(runs: readonly Run[]): Run[] {
  const merged: Run[] = [];
  for (const run of runs) append(merged, { ...run });
  return closeUp(merged);
}

const runLength = ({ from, to, circle, sweep }: Run): Millimetres =>
  circle ? circle.radius * Math.abs(sweep) : distance(from, to);

const curveOf = ({ from, to, circle }: Run): Curve => circle ?? [from, to];

/** Where two runs really meet. The clipper only found where their chords do. */
function corner(before: Run, after: Run): Point {
  const found = between(before.to, after.from);
  const [a, b] = [curveOf(before), curveOf(after)];
  const miss = (point: Point): Millimetres => Math.max(distanceToCurve(a, point), distanceToCurve(b, point));
  if (miss(found) < ROUNDING) return found;
  const [exact] = meet(a, b).sort((p, q) => distance(p, found) - distance(q, found));
  if (exact && miss(exact) < ON_CIRCLE && distance(exact, found) < LARGEST_CORRECTION) return exact;
  // The runs do not meet nearby. Stay on the line, if there is one, so that straight walls keep their direction.
  return before.circle && !after.circle ? after.from : after.circle && !before.circle ? before.to : found;
}

/** The length of a run once its ends have moved to the true corners; negative if they have passed each other. */
function trimmedLength(run: Run, from: Point, to: Point): Millimetres {
  const { circle } = run;
  if (!circle) return dot(minus(to, from), unit(minus(run.to, run.from)));
  const moved = (old: Point, now: Point): Radians => turn(minus(old, circle.centre), minus(now, circle.centre));
  return circle.radius * Math.sign(run.sweep) * (run.sweep + moved(run.to, to) - moved(run.from, from));
}

const cornersOf = (runs: readonly Run[]): Point[] =>
  runs.map((run, index) => corner(runs[(index + runs.length - 1) % runs.length], run));

/** Drops the runs that are too short, either as found or between their true corners. */
function withoutNoise(runs: readonly Run[]): readonly Run[] {
  let kept = runs.filter((run) => runLength(run) >= SHORTEST_EDGE);
  if (kept.length === runs.length) {
    const corners = cornersOf(runs);
    kept = runs.filter((run, at) => trimmedLength(run, corners[at], corners[(at + 1) % runs.length]) >= SHORTEST_EDGE);
  }
  const merged = mergeRuns(kept);
  return merged.length === runs.length ? runs : withoutNoise(merged);
}

const snap = (point: Point): Point => rounded(point, 6);

/** The vertices of one run. No arc exceeds half a turn, which rout files and solvers need. */
function verticesOf({ circle, sweep: rough }: Run, from: Point, to: Point): Vertex[] {
  if (!circle) return [{ at: from, bulge: 0 }];
  const { centre, radius } = circle;
  const direct = turn(minus(from, centre), minus(to, centre));
  const sweep = direct + 2 * Math.PI * Math.round((rough - direct) / (2 * Math.PI));
  if (Math.abs(sweep) < Math.PI + 1e-4) return [{ at: from, bulge: Math.max(-1, Math.min(1, bulgeOf(sweep))) }];
  const middle = snap(polar(centre, radius, angleOf(minus(from, centre)) + sweep / 2));
  return [from, middle].map((at) => ({ at, bulge: bulgeOf(sweep / 2) }));
}

/**
 * Turns a ring from the polygon clipper back into lines and true arcs. `circlesAt` names the circles that a vertex
 * was sampled from. A ring that is only a sliver gives undefined.
 */
export function recoverArcs(ring: readonly Point[], circlesAt: readonly (readonly Circle[])[]): Contour | undefined {
  const pieces: Run[] = [];
  for (let index = 0; index < ring.length; index++) {
    const next = (index + 1) % ring.length;
    const from = ring[index];
    const to = ring[next];
    append(
      pieces,
      runOf(from, to, circleThrough(from, to, circlesAt[index]) ?? circleThrough(from, to, circlesAt[next])),
    );
  }
  const runs = withoutNoise(closeUp(pieces));
  if (runs.length < 3 && !runs.some(({ circle }) => circle)) return undefined;
  const corners = cornersOf(runs).map(snap);
  const contour = runs.flatMap((run, index) => verticesOf(run, corners[index], corners[(index + 1) % runs.length]));
  return contour.length > 1 ? contour : undefined;
}
