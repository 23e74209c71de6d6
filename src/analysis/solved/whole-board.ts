import type { Dimensions } from '../../design/schema.js';
import type { Board } from '../../layout/board.js';
import { complex, polar } from '../../math/complex.js';
import { merged, range } from '../../math/lists.js';
import { type Decibels, type Degrees, type Gigahertz, toRadians } from '../../math/units.js';
import { linearSweep, type SMatrix, type SParameters, tableOf } from '../../network/s-parameters.js';
import { beamAngle } from '../../physics/array.js';
import { butlerSteps } from '../../physics/butler.js';
import { butlerFigures, levelOf, lossOf, matrixAt } from '../merit.js';
import {
  antennaBlock,
  arrayBlock,
  type Block,
  feedBlock,
  type Radiator,
  type Solutions,
  type Source,
} from './blocks.js';
import { lobesOf, straightThrough, withAntennas, withFeeds } from './join.js';
import { lossesOf } from './line-loss.js';

export type { Source } from './blocks.js';

export interface Figure {
  readonly value: number;
  readonly source: Source;
}

export interface PartSummary {
  readonly part: 'line' | 'feed' | 'matrix' | 'antenna' | 'array';
  readonly source: Source;
  /** The worst in the band. */
  readonly reflection?: Decibels;
  /** Between two antennas, the worst in the band. */
  readonly coupling?: Decibels;
  /** At the centre. */
  readonly loss?: Decibels;
  /** Realised, at broadside and the centre frequency, in dBi. */
  readonly gain?: Decibels;
  /** What tunes or solves an estimated part. */
  readonly command?: string;
}

export interface BoardBeam {
  /** Counted from 0. */
  readonly input: number;
  readonly source: Source;
  /** Positive towards -y. */
  readonly angle: Degrees;
  /** Realised, from the input's feed, in dBi. */
  readonly gain: Decibels;
  /** The highest other lobe, against this beam. */
  readonly otherLobe?: Decibels;
  /** The gain less the loss of the line, which is always estimated. */
  readonly gainFromLaunch: Figure;
}

/** The parts of a board joined together. Its ports are the feeds' lines: the lossy fan-out would flatter the match. */
export interface WholeBoard {
  readonly frequency: Gigahertz;
  readonly band: readonly [Gigahertz, Gigahertz];
  readonly parts: readonly PartSummary[];
  /** The worst reflection of any input, at the centre and in the band. Absent for a bare launch. */
  readonly match?: { readonly centre: Decibels; readonly worst: Decibels; readonly source: Source };
  /** From launch to launch at the centre, for a board without antennas. */
  readonly loss?: Figure;
  readonly beams: readonly BoardBeam[];
  /** Where the match is within -10 dB and a matrix's phase error within 10°. Absent if the centre misses either. */
  readonly usableBand?: {
    readonly from: Gigahertz;
    readonly to: Gigahertz;
    readonly beyondSweep: boolean;
    readonly source: Source;
  };
}

const USABLE = { match: -10, phaseError: 10 };
const COMMANDS = {
  tune: 'afsiw tune DESIGN --solver openems',
  array: 'afsiw simulate DESIGN --solver openems --scope array',
};

const idealButler = (order: number): SMatrix => {
  const steps = butlerSteps(order);
  const term = (output: number, input: number) =>
    polar(1 / Math.sqrt(order), toRadians((output - (order - 1) / 2) * steps[input]));
  return tableOf(2 * order, (to, from) =>
    to < order === from < order ? complex(0) : term(Math.max(to, from) - order, Math.min(to, from)),
  );
};

/** What lies between the feeds and the antennas. Unsolved, a matrix is taken as ideal, and any other part left out. */
function coreOf({ part, matrix: { order } }: Dimensions, matrix: SParameters | undefined): Block | undefined {
  if (matrix) {
    const range = [matrix.frequencies[0], matrix.frequencies[matrix.frequencies.length - 1]] as const;
    return { source: '2D-solved', range, at: (frequency) => matrixAt(matrix, frequency) };
  }
  const isButler = part === 'array' || part === 'matrix';
  if (!isButler && !['antenna', 'antennas', 'feed'].includes(part)) return undefined;
  const fixed = isButler ? idealButler(order) : straightThrough(part === 'antennas' ? order : 1);
  return { source: isButler ? 'estimated' : '3D-solved', range: [0, Infinity], at: () => fixed };
}

/** Of the first fan-out, from its launch to its feed. */
function lineLoss({ parts, dimensions }: Board): Decibels {
  const { lineMetal, lineLaminate } = lossesOf(dimensions, dimensions.frequency);
  return (lineMetal + lineLaminate) * Number(parts.find(({ kind }) => kind === 'fanout')?.sizes.lineLength ?? 0);
}

/** The run of samples about `centre` whose excess is not above 0, with its edges interpolated. */
function runAbout(frequencies: readonly Gigahertz[], excesses: readonly number[], centre: number) {
  if (!(excesses[centre] <= 0)) return undefined;
  const [from, to] = [-1, 1].map((way) => {
    let at = centre;
    while (excesses[at + way] <= 0) at += way;
    if (excesses[at + way] === undefined) return { edge: frequencies[at], open: true };
    return {
      edge:
        frequencies[at] +
        ((frequencies[at + way] - frequencies[at]) * excesses[at]) / (excesses[at] - excesses[at + way]),
      open: false,
    };
  });
  return { from: from.edge, to: to.edge, beyondSweep: from.open || to.open };
}

const worstOf = (matrix: SMatrix, ports: number, isCounted: (to: number, from: number) => boolean): Decibels =>
  Math.max(
    ...matrix.slice(0, ports).flatMap((row, to) =>
      row
        .slice(0, ports)
        .filter((_, from) => isCounted(to, from))
        .map(levelOf),
    ),
  );

const isOwn = (to: number, from: number): boolean => to === from;

function summaries(
  dimensions: Dimensions,
  feed: Block,
  antenna: Radiator | undefined,
  array: Radiator | undefined,
): PartSummary[][] {
  const inBand = linearSweep(...dimensions.band, 21);
  const worst = (block: Block, ports: number, isCounted = isOwn): Decibels =>
    Math.max(...inBand.map((frequency) => worstOf(block.at(frequency), ports, isCounted)));
  const marked = ({ source }: Block, command: string) => ({ source, ...(source === 'estimated' && { command }) });
  const { order } = dimensions.matrix;
  const radiating: PartSummary[] = [];
  if (antenna)
    radiating.push({
      part: 'antenna',
      ...marked(antenna, COMMANDS.tune),
      reflection: worst(antenna, 1),
      gain: levelOf(antenna.field(0, 0)),
    });
  if (array) {
    const coupling = array.coupled && {
      reflection: worst(array, order),
      coupling: worst(array, order, (to, from) => to !== from),
    };
    radiating.push({ part: 'array', ...marked(array, COMMANDS.array), ...coupling });
  }
  return [
    [
      {
        part: 'feed',
        ...marked(feed, COMMANDS.tune),
        reflection: worst(feed, 1),
        loss: -levelOf(feed.at(dimensions.frequency)[1][0]),
      },
    ],
    radiating,
  ];
}

/**
 * Joins line, feed, matrix and antennas. `matrix` is the 2D solution of the board's matrix or single part. A feed or an
 * antenna counts as 3D-solved only if `solutions` has it, or a stored run has every one of its sizes.
 */
export function wholeBoardOf(board: Board, matrix: SParameters | undefined, solutions: Solutions = {}): WholeBoard {
  const { dimensions } = board;
  const { frequency, band, part } = dimensions;
  const line = lineLoss(board);
  const head = { frequency, band, beams: [] };
  const lineSummary: PartSummary = { part: 'line', source: 'estimated', loss: line };
  if (part === 'launch') return { ...head, parts: [lineSummary], loss: { value: 2 * line, source: 'estimated' } };

  const feed = feedBlock(dimensions, solutions);
  const antenna = ['array', 'antennas', 'antenna'].includes(part) ? antennaBlock(dimensions, solutions) : undefined;
  const array = antenna && part !== 'antenna' ? arrayBlock(dimensions, antenna, solutions) : undefined;
  const [feeding, radiating] = summaries(dimensions, feed, antenna, array);
  const core = coreOf(dimensions, matrix);
  if (!core) return { ...head, parts: [lineSummary, ...feeding] };

  const load = array ?? antenna;
  const blocks = [feed, core, ...(load ? [load] : [])];
  const source: Source = blocks.some((block) => block.source === 'estimated') ? 'estimated' : '3D-solved';
  const [lowest, highest] = [
    Math.max(...blocks.map(({ range }) => range[0])),
    Math.min(...blocks.map(({ range }) => range[1])),
  ];
  const reach = Math.max(band[1] - band[0], 0.05 * frequency);
  const wanted = matrix?.frequencies ?? merged(linearSweep(frequency - reach, frequency + reach, 41), band);
  const frequencies = wanted.filter((each) => each >= lowest && each <= highest);
  if (frequencies.length === 0) return { ...head, parts: [lineSummary, ...feeding, ...radiating] };
  const gaps = frequencies.map((each) => Math.abs(each - frequency));
  const centre = gaps.indexOf(Math.min(...gaps));

  const cores = frequencies.map(core.at);
  const inputs = Math.ceil(cores[0].length / 2);
  const joined = frequencies.map((each, at) =>
    load
      ? withFeeds(withAntennas(cores[at], load.at(each)), feed.at(each), inputs)
      : withFeeds(cores[at], feed.at(each), cores[at].length),
  );
  const matches = joined.map((whole) => worstOf(whole, inputs, isOwn));
  const isInBand = (_: unknown, at: number): boolean =>
    at === centre || (frequencies[at] >= band[0] && frequencies[at] <= band[1]);
  const isButler = part === 'array' || part === 'matrix';
  const excesses = matches.map((match, at) =>
    Math.max(match - USABLE.match, isButler ? butlerFigures(cores[at]).phaseError - USABLE.phaseError : -Infinity),
  );
  const usable = part === 'short' ? undefined : runAbout(frequencies, excesses, centre);
  const arriving = (whole: SMatrix, input: number) => whole.slice(whole.length - inputs).map((row) => row[input]);

  const worstLoss = (whole: SMatrix): Decibels =>
    Math.max(...range(inputs).map((input) => lossOf(arriving(whole, input))));

  const aimOf = (input: number): Degrees | undefined => {
    const step = isButler ? butlerSteps(inputs)[input] : undefined;
    return step === undefined
      ? undefined
      : (beamAngle({ pitch: dimensions.array.pitch, step, frequency }) ?? -90 * Math.sign(step));
  };
  const lobes = load
    ? lobesOf(
        load,
        range(inputs).map((input) => ({ waves: arriving(joined[centre], input), aim: aimOf(input) })),
      )
    : [];
  const coreSummary: PartSummary = {
    part: 'matrix',
    source: core.source,
    ...(matrix && {
      reflection: Math.max(...cores.filter(isInBand).map((each) => worstOf(each, inputs, isOwn))),
      loss: worstLoss(cores[centre]),
    }),
  };
  return {
    ...head,
    parts: [lineSummary, ...feeding, ...(matrix || isButler ? [coreSummary] : []), ...radiating],
    match: { centre: matches[centre], worst: Math.max(...matches.filter(isInBand)), source },
    ...(!load && { loss: { value: worstLoss(joined[centre]) + 2 * line, source: 'estimated' } }),
    beams: lobes.map((each, input) => ({
      input,
      source,
      ...each,
      gainFromLaunch: { value: each.gain - line, source: 'estimated' },
    })),
    ...(usable && { usableBand: { ...usable, source } }),
  };
}
