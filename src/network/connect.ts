import { add, type Complex, complex, divide, magnitude, multiply, subtract } from '../math/complex.js';
import type { SMatrix } from './s-parameters.js';

/** One port of one block, both counted from 0. */
export type Terminal = readonly [block: number, port: number];

const ONE = complex(1);

/** The network so far. Each open port has a slot, and a slot is used again once its port is joined. */
interface Table {
  readonly slots: number;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** What happens when one block is taken in. */
interface Stage {
  readonly slots: readonly number[];
  readonly loops: readonly { readonly k: number; readonly l: number; readonly kept: readonly number[] }[];
}

const termOf = ({ slots, re, im }: Table, to: number, from: number): Complex =>
  complex(re[to * slots + from], im[to * slots + from]);

function putBlock({ slots, re, im }: Table, matrix: SMatrix, own: readonly number[]): void {
  for (const slot of own) {
    for (let other = 0; other < slots; other++) {
      re[slot * slots + other] = im[slot * slots + other] = re[other * slots + slot] = im[other * slots + slot] = 0;
    }
  }
  for (let to = 0; to < own.length; to++) {
    for (let from = 0; from < own.length; from++) {
      re[own[to] * slots + own[from]] = matrix[to][from].re;
      im[own[to] * slots + own[from]] = matrix[to][from].im;
    }
  }
}

/** Joins slots `k` and `l` to each other. */
function closeLoop(table: Table, { k, l, kept }: Stage['loops'][number]): void {
  const { slots, re, im } = table;
  const [kk, ll] = [termOf(table, k, k), termOf(table, l, l)];
  const [forward, back] = [subtract(ONE, termOf(table, k, l)), subtract(ONE, termOf(table, l, k))];
  const determinant = subtract(multiply(forward, back), multiply(kk, ll));
  if (magnitude(determinant) === 0) throw new RangeError('The joints close a lossless loop at its resonance.');
  const inverse = divide(ONE, determinant);
  for (const j of kept) {
    // What leaves k enters l and the reverse; these are those two waves for a unit wave into j.
    const kj = termOf(table, k, j);
    const lj = termOf(table, l, j);
    const a = multiply(inverse, add(multiply(forward, lj), multiply(ll, kj)));
    const b = multiply(inverse, add(multiply(back, kj), multiply(kk, lj)));
    for (const i of kept) {
      const row = i * slots;
      re[row + j] += re[row + k] * a.re - im[row + k] * a.im + re[row + l] * b.re - im[row + l] * b.im;
      im[row + j] += re[row + k] * a.im + im[row + k] * a.re + re[row + l] * b.im + im[row + l] * b.re;
    }
  }
}

/** `connect`, planned once for blocks with these numbers of ports, to be run many times. */
export function connector(
  sizes: readonly number[],
  joints: readonly (readonly [Terminal, Terminal])[],
  ports: readonly Terminal[],
): (blocks: readonly SMatrix[]) => SMatrix {
  const names = sizes.map((size, block) => Array.from({ length: size }, (_, port) => String([block, port])));
  if (String([...joints.flat(), ...ports].map(String).sort()) !== String(names.flat().sort())) {
    throw new RangeError('Each port of each block must be named once: in a joint, or as an open port.');
  }
  const held: (string | undefined)[] = [];
  const take = (name: string): number => {
    const slot = held.includes(undefined) ? held.indexOf(undefined) : held.length;
    held[slot] = name;
    return slot;
  };
  const stages = names.map((own, block): Stage => {
    const slots = own.map(take);
    const closing = joints.filter(([[first], [second]]) => Math.max(first, second) === block);
    const loops = closing.map((joint) => {
      const [k, l] = joint.map((terminal) => held.indexOf(String(terminal)));
      held[k] = held[l] = undefined;
      return { k, l, kept: held.flatMap((name, slot) => (name === undefined ? [] : slot)) };
    });
    return { slots, loops };
  });
  const order = ports.map((terminal) => held.indexOf(String(terminal)));
  const slots = held.length;
  const table: Table = { slots, re: new Float64Array(slots * slots), im: new Float64Array(slots * slots) };
  return (blocks) => {
    for (const [block, stage] of stages.entries()) {
      putBlock(table, blocks[block], stage.slots);
      for (const loop of stage.loops) closeLoop(table, loop);
    }
    return order.map((to) => order.map((from) => termOf(table, to, from)));
  };
}

/**
 * The network that `blocks` make when the two ports of each joint meet; they must share their normalisation. `ports`
 * lists every port that stays open, in the order of the result. Blocks are taken in turn and their joints closed at
 * once, so the work stays small if they are listed along the signal.
 */
export function connect(
  blocks: readonly SMatrix[],
  joints: readonly (readonly [Terminal, Terminal])[],
  ports: readonly Terminal[],
): SMatrix {
  const sizes = blocks.map(({ length }) => length);
  return connector(sizes, joints, ports)(blocks);
}
