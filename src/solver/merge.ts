/** The order of elimination: neighbouring clusters of triangles are joined, the cheapest pair first. */
import FlatQueue from 'flatqueue';
import { type Mesh, nextSide, triangleOf } from './mesh.js';
import type { Space } from './space.js';

export interface Cluster {
  /** A triangle, `~port`, or the two clusters that were joined. */
  readonly source: number | readonly [Cluster, Cluster];
  /** How many unknowns it shares with the rest. */
  readonly kept: number;
  /** The groups of unknowns that became its own at this step. */
  readonly closed: number[];
  /** A lower bound on k² at its first resonance with its rim held at zero; 0 if it has a port. */
  readonly resonance: number;
}

interface Growing {
  readonly cluster: Cluster;
  /** Rising groups, each followed by how many of the triangles and ports that use it are in here. */
  readonly rim: number[];
  readonly area: number;
  readonly neighbours: number[];
}

/** No shape of a given area resonates lower than the disc (Faber and Krahn): π j₀², less a margin for lossy walls. */
const DISC = 17.5;

function leavesOf({ twins }: Mesh, space: Space): { groups: number[]; area: number; neighbours: number[] }[] {
  const { points, corners, kinds, bulges, sideGroups, orders, firstTriangleGroup, firstPortGroup, groupSizes } = space;
  const leaves = Array.from({ length: orders.length + groupSizes.length - firstPortGroup }, (_, leaf) => ({
    groups: [firstTriangleGroup + leaf],
    area: leaf < orders.length ? 0 : Infinity,
    neighbours: [] as number[],
  }));
  for (let side = 0; side < corners.length; side++) {
    const leaf = leaves[triangleOf(side)];
    const from = corners[side];
    const to = corners[nextSide(side)];
    const dx = points[2 * to] - points[2 * from];
    const dy = points[2 * to + 1] - points[2 * from + 1];
    const apex = 2 * corners[nextSide(nextSide(side))];
    const twice = dx * (points[apex + 1] - points[2 * from + 1]) - dy * (points[apex] - points[2 * from]);
    leaf.area += twice / 6 + (Math.max(0, bulges[side]) * (dx * dx + dy * dy)) / 3;
    leaf.groups.push(from, sideGroups[side]);
    if (twins[side] >= 0) leaf.neighbours.push(triangleOf(twins[side]));
    if (kinds[side] < 0) continue;
    const port = leaves[orders.length + kinds[side]];
    port.groups = [...new Set([...port.groups, from, to, sideGroups[side]])];
    port.neighbours.push(triangleOf(side));
    leaf.neighbours.push(orders.length + kinds[side]);
  }
  return leaves;
}

/** One cluster for each connected region. `samplesFor` says how often a cluster will be solved. */
export function mergeClusters(mesh: Mesh, space: Space, samplesFor: (resonance: number) => number): Cluster[] {
  const { groupSizes, orders, firstPortGroup } = space;
  const leaves = leavesOf(mesh, space);
  // The wave at a port has one user more than there are, so it is never eliminated.
  const users = new Int32Array(groupSizes.length).fill(1, firstPortGroup);
  for (const { groups } of leaves) for (const group of groups) users[group]++;
  const live = leaves.map(({ groups, area, neighbours }, leaf): Growing | undefined => {
    const rim: number[] = [];
    const closed: number[] = [];
    let kept = 0;
    for (const group of groups.sort((a, b) => a - b)) {
      if (groupSizes[group] === 0) continue;
      if (users[group] === 1) closed.push(group);
      else {
        rim.push(group, 1);
        kept += groupSizes[group];
      }
    }
    const source = leaf < orders.length ? leaf : ~(leaf - orders.length);
    return { cluster: { source, kept, closed, resonance: DISC / area }, rim, area, neighbours };
  });

  /** The size of the rim of two clusters together. It is listed too, if there are lists to fill. */
  const join = (a: number[], b: number[], rim?: number[], closed?: number[]): number => {
    let kept = 0;
    for (let i = 0, j = 0; i < a.length || j < b.length; ) {
      const group = j === b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
      let count = 0;
      if (i < a.length && a[i] === group) {
        count += a[i + 1];
        i += 2;
      }
      if (j < b.length && b[j] === group) {
        count += b[j + 1];
        j += 2;
      }
      if (count === users[group]) closed?.push(group);
      else {
        kept += groupSizes[group];
        rim?.push(group, count);
      }
    }
    return kept;
  };

  const queue = new FlatQueue<number>();
  const pairs: number[] = [];
  const depths: number[] = leaves.map(() => 0);
  const offer = (first: number, second: number): void => {
    const a = live[first];
    const b = live[second];
    if (!a || !b) return;
    const kept = join(a.rim, b.rim);
    const growth = kept - 0.45 * (a.cluster.kept + b.cluster.kept);
    // The weights were found by trial. Depth breaks ties, so that a long guide is joined as a balanced tree.
    const cost = growth * samplesFor(DISC / (a.area + b.area)) ** 0.4 + 0.2 * Math.max(depths[first], depths[second]);
    queue.push(pairs.push(first, second) - 2, cost);
  };
  for (const [leaf, { neighbours }] of leaves.entries())
    for (const other of neighbours) if (other > leaf) offer(leaf, other);
  const owners = new Int32Array(2 * leaves.length).map((_, index) => index);
  for (let pair = queue.pop(); pair !== undefined; pair = queue.pop()) {
    const first = pairs[pair];
    const second = pairs[pair + 1];
    const a = live[first];
    const b = live[second];
    if (!a || !b) continue;
    const rim: number[] = [];
    const closed: number[] = [];
    const neighbours: number[] = [];
    const kept = join(a.rim, b.rim, rim, closed);
    const area = a.area + b.area;
    const joined = live.length;
    owners[first] = owners[second] = joined;
    live[first] = live[second] = undefined;
    for (let other of a.neighbours.concat(b.neighbours)) {
      while (owners[other] !== other) other = owners[other];
      if (other !== joined && !neighbours.includes(other)) neighbours.push(other);
    }
    live.push({
      cluster: { source: [a.cluster, b.cluster], kept, closed, resonance: DISC / area },
      rim,
      area,
      neighbours,
    });
    depths.push(1 + Math.max(depths[first], depths[second]));
    for (const other of neighbours) offer(joined, other);
  }
  return live.flatMap((growing) => growing?.cluster ?? []);
}
