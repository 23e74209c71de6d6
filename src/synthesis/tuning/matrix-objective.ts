import { butlerTopology } from '../../layout/topology.js';
import { DECIBELS_PER_NEPER, toRadians, wrapRadians } from '../../math/units.js';
import type { Figures } from '../../network/figures.js';
import { butlerSteps } from '../../physics/butler.js';
import type { Objective } from './fit.js';
import { type Branch, type Ladder, type LadderResponse, solveLadder } from './ladder.js';
import { fanInName } from './lane-pieces.js';
import { excitations, firstModes, modesOf } from './model.js';
import type { Sized } from './piece.js';

/** What the fast model lacks, each with a row for each sample: loss, and whatever the finite elements find. */
export interface Correction {
  /** How much of each mode comes back. */
  readonly sizes: readonly Float64Array[];
  /** Added to each mode's phase. */
  readonly turns: readonly Float64Array[];
  /** Added to the matrix's S, laid out as `solveLadder` gives it. */
  readonly offsets?: readonly Float64Array[];
}

export function ladderOf(order: number, all: readonly Sized[]): Ladder {
  const firsts = firstModes(all);
  const names = all.map(({ piece }) => piece.name);
  const columns = butlerTopology(order).map((column) =>
    column.map((element) => ({ lane: element.lane, name: element.kind === 'shifter' ? element.name : element.kind })),
  );
  if (names.includes(fanInName(0, order))) {
    columns.push(Array.from({ length: order }, (_, lane) => ({ lane, name: fanInName(lane, order) })));
  }
  const branches = columns.flatMap((column, row) =>
    column.flatMap(({ lane, name }) => {
      const index = names.indexOf(name);
      const modes = modesOf(all[index]);
      const inputs = (modes === 2 ? [0] : [0, 1]).map((each) => row * order + lane + each);
      const nodes = [...inputs, ...inputs.map((node) => node + order)];
      return excitations(modes).map(
        (signs, mode): Branch => ({
          mode: firsts[index] + mode,
          nodes,
          weights: signs.map((sign) => sign / Math.sqrt(modes)),
        }),
      );
    }),
  );
  return { order, nodes: (columns.length + 1) * order, branches };
}

export function correctedResponse(
  ladder: Ladder,
  { sizes, turns, offsets }: Correction,
  phases: Float64Array,
  sample: number,
): LadderResponse {
  const turned = phases.map((phase, mode) => phase + turns[sample][mode]);
  const { s, slopes } = solveLadder(ladder, sizes[sample], turned);
  return { s: offsets ? s.map((value, at) => value + offsets[sample][at]) : s, slopes };
}

/**
 * The matrix's own figures, each over its target. Loss is not among them: the sizes have next to no say in it, so a
 * loss target that is out of reach would only spoil the others.
 */
export function matrixObjective(ladder: Ladder, correction: Correction, targets: Figures): Objective {
  const { order } = ladder;
  const steps = butlerSteps(order).map(toRadians);
  const back = 10 ** (-targets.reflection / 20);
  const perRadian = 1 / toRadians(targets.phaseError);
  const perNeper = DECIBELS_PER_NEPER / targets.imbalance;
  const rows = order * (order + 1) + 2 * order * (2 * order - 1);
  const place = (port: number, input: number): number => 2 * (port * order + input);

  /**
   * Writes the errors, `stride` apart, from the reflections and from the logarithm of each output wave. Both are
   * linear in these, so the same lines give the slopes when they are handed slopes.
   */
  const write = (
    into: Float64Array,
    stride: number,
    waves: Float64Array,
    meanLevel: (input: number) => number,
    stepError: (step: number, input: number) => number,
  ): void => {
    let row = 0;
    for (let input = 0; input < order; input++) {
      for (let port = 0; port <= input; port++, row += 2 * stride) {
        into[row] = back * waves[place(port, input)];
        into[row + stride] = back * waves[place(port, input) + 1];
      }
      const mean = meanLevel(input);
      for (let port = order; port < 2 * order; port++, row += 2 * stride) {
        into[row] = perNeper * (waves[place(port, input)] - mean);
      }
      for (let port = order + 1; port < 2 * order; port++, row += 2 * stride) {
        into[row] = perRadian * stepError(waves[place(port, input) + 1] - waves[place(port - 1, input) + 1], input);
      }
    }
  };

  return (phases, sample) => {
    const { s, slopes } = correctedResponse(ladder, correction, phases, sample);
    const outputs = place(order, 0);
    const waves = s.slice();
    const totals = new Float64Array(order);
    for (let at = outputs; at < s.length; at += 2) {
      const power = s[at] ** 2 + s[at + 1] ** 2;
      totals[(at / 2) % order] += power;
      waves[at] = Math.log(power) / 2;
      waves[at + 1] = Math.atan2(s[at + 1], s[at]);
    }
    const values = new Float64Array(rows);
    const wrapped = (step: number, input: number): number => wrapRadians(step - steps[input]);
    write(values, 1, waves, (input) => Math.log(totals[input] / order) / 2, wrapped);

    const errorSlopes = (): Float64Array => {
      const [all, result, means] = [slopes(), new Float64Array(rows * phases.length), new Float64Array(order)];
      for (let mode = 0; mode < phases.length; mode++) {
        const own = all.subarray(mode * s.length, (mode + 1) * s.length);
        means.fill(0);
        for (let at = outputs; at < s.length; at += 2) {
          const power = s[at] ** 2 + s[at + 1] ** 2;
          const growth = own[at] * s[at] + own[at + 1] * s[at + 1];
          own[at + 1] = (own[at + 1] * s[at] - own[at] * s[at + 1]) / power;
          own[at] = growth / power;
          means[(at / 2) % order] += growth;
        }
        write(
          result.subarray(mode),
          phases.length,
          own,
          (input) => means[input] / totals[input],
          (step) => step,
        );
      }
      return result;
    };
    return { values, slopes: errorSlopes };
  };
}
