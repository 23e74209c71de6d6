import { type Cluster, mergeClusters } from './merge.js';
import type { Mesh } from './mesh.js';
import type { Space } from './space.js';

/** One dense step of the elimination. Unknowns are numbered from the root down, so its own come last. */
export interface Front {
  readonly triangles: number[];
  readonly ports: number[];
  readonly children: Front[];
  /** How many unknowns it hands to its parent. */
  readonly kept: number;
  /** The unknowns it eliminates are `own` in number, and run on from `first`. */
  own: number;
  first: number;
  readonly resonance: number;
  /** Roughly the multiplications in it and all below it. */
  work: number;
}

export interface Elimination {
  /** It keeps the waves at the ports, which are the first unknowns. */
  readonly root: Front;
  /** The number of each group's first unknown. */
  readonly firsts: Int32Array;
  readonly unknowns: number;
  /** The most rows in any front. */
  readonly widest: number;
}

/** Clearing, copying and adding a front costs as much as this many pivots, and setting one up as many products. */
const HANDLING = 4;
const OVERHEAD = 1000;

const workOf = (kept: number, own: number): number =>
  ((kept + own) ** 3 - kept ** 3) / 6 + (HANDLING * ((kept + own) ** 2 + kept ** 2)) / 4 + OVERHEAD;

export function eliminationOf(mesh: Mesh, space: Space, samplesFor: (resonance: number) => number): Elimination {
  const { groupSizes, firstPortGroup } = space;
  const groupsOf = new Map<Front, number[]>();
  const frontOf = ({ source, kept, closed, resonance }: Cluster): Front => {
    const own = closed.reduce((sum, group) => sum + groupSizes[group], 0);
    const front: Front = { triangles: [], ports: [], children: [], kept, own, first: 0, resonance, work: Number.NaN };
    groupsOf.set(front, closed);
    if (typeof source === 'number') {
      if (source < 0) front.ports.push(~source);
      else front.triangles.push(source);
      return front;
    }
    const samples = samplesFor(resonance);
    for (const child of source.map(frontOf)) {
      const apart = samples * workOf(kept, front.own) + samplesFor(child.resonance) * workOf(child.kept, child.own);
      if (samples * workOf(kept, front.own + child.own) > apart) {
        front.children.push(child);
        continue;
      }
      front.own += child.own;
      front.triangles.push(...child.triangles);
      front.ports.push(...child.ports);
      front.children.push(...child.children);
      closed.push(...(groupsOf.get(child) ?? []));
      groupsOf.delete(child);
    }
    return front;
  };
  const ports = groupSizes.length - firstPortGroup;
  const children = mergeClusters(mesh, space, samplesFor).map(frontOf);
  const root: Front = {
    triangles: [],
    ports: [],
    children,
    kept: ports,
    own: 0,
    first: 0,
    resonance: 0,
    work: Number.NaN,
  };
  const firsts = new Int32Array(groupSizes.length);
  let [unknowns, widest] = [0, 0];
  for (; unknowns < ports; unknowns++) firsts[firstPortGroup + unknowns] = unknowns;
  const number = (front: Front): number => {
    front.first = unknowns;
    widest = Math.max(widest, front.kept + front.own);
    for (const group of groupsOf.get(front) ?? []) {
      firsts[group] = unknowns;
      unknowns += groupSizes[group];
    }
    front.work = samplesFor(front.resonance) * workOf(front.kept, front.own);
    for (const child of front.children) front.work += number(child);
    return front.work;
  };
  number(root);
  return { root, firsts, unknowns, widest };
}

/** Notes in `rows` where each of the front's unknowns lies in its matrix. */
export function placeRows({ first, own }: Front, kept: Int32Array, rows: Int32Array): void {
  for (let row = 0; row < kept.length; row++) rows[kept[row]] = row;
  for (let row = 0; row < own; row++) rows[first + row] = kept.length + row;
}
