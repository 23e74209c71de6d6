import { add, type Complex, complex, divide, magnitude, multiply, subtract } from '../math/complex.js';
import type { SMatrix } from './s-parameters.js';

/** One port of one block, both counted from 0. */
export type Terminal = readonly [block: number, port: number];

const ZERO = complex(0);
const ONE = complex(1);

/** Joins ports `k` and `l` of one network to each other. The rest keep their order. */
function closeLoop(s: SMatrix, k: number, l: number): SMatrix {
  const forward = subtract(ONE, s[k][l]);
  const back = subtract(ONE, s[l][k]);
  const determinant = subtract(multiply(forward, back), multiply(s[k][k], s[l][l]));
  if (magnitude(determinant) === 0) throw new RangeError('The joints close a lossless loop at its resonance.');
  const kept = s.map((_, port) => port).filter((port) => port !== k && port !== l);
  // What leaves k enters l and the reverse; these are those two waves for a unit wave into each other port.
  const intoK = kept.map((j) => divide(add(multiply(forward, s[l][j]), multiply(s[l][l], s[k][j])), determinant));
  const intoL = kept.map((j) => divide(add(multiply(back, s[k][j]), multiply(s[k][k], s[l][j])), determinant));
  return kept.map((i) =>
    kept.map((j, at) => add(s[i][j], add(multiply(s[i][k], intoK[at]), multiply(s[i][l], intoL[at])))),
  );
}

function sideBySide(first: SMatrix, second: SMatrix): SMatrix {
  const zeros = ({ length }: SMatrix): Complex[] => new Array(length).fill(ZERO);
  return [...first.map((row) => [...row, ...zeros(second)]), ...second.map((row) => [...zeros(first), ...row])];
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
  const all = blocks.flatMap((matrix, block) => matrix.map((_, port) => String([block, port])));
  const used = [...joints.flat(), ...ports].map(String);
  if (String(used.toSorted()) !== String(all.toSorted())) {
    throw new RangeError('Each port of each block must be named once: in a joint, or as an open port.');
  }
  let network: SMatrix = [];
  let open: string[] = [];
  for (const [block, matrix] of blocks.entries()) {
    network = sideBySide(network, matrix);
    open.push(...matrix.map((_, port) => String([block, port])));
    for (const joint of joints.filter(([[first], [second]]) => Math.max(first, second) === block)) {
      const [k, l] = joint.map((terminal) => open.indexOf(String(terminal)));
      network = closeLoop(network, k, l);
      open = open.filter((_, port) => port !== k && port !== l);
    }
  }
  const order = ports.map((terminal) => open.indexOf(String(terminal)));
  return order.map((to) => order.map((from) => network[to][from]));
}
