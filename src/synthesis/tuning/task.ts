import { DesignError } from '../../design/errors.js';
import type { Design, Dimensions } from '../../design/schema.js';
import { butlerTopology, shiftersOf } from '../../layout/topology.js';
import { type Millimetres, roundTo } from '../../math/units.js';
import { type Lanes, startLanes } from '../lanes.js';
import { HYBRIDS } from '../matrix.js';
import { synthesise } from '../synthesise.js';
import { hybridPiece } from './hybrid-piece.js';
import { fanInName, fanInPieces, shifterPiece } from './lane-pieces.js';
import { type Limits, limitsOf } from './limits.js';
import type { Piece } from './piece.js';
import type { Freedom } from './variables.js';

/** All that is settled before the search begins. */
export interface Task {
  /** From the closed forms. */
  readonly start: Dimensions;
  readonly lanes: Lanes;
  readonly limits: Limits;
  readonly coupler: Piece;
  /** Absent from a matrix of order 2. */
  readonly crossover?: Piece;
  readonly shifters: readonly Piece[];
  readonly fanIn: readonly Piece[];
  /** The lengths at which the hybrids are first fitted, by name. */
  readonly lengths: Readonly<Record<string, Millimetres>>;
  readonly whole: NonNullable<Freedom['length']>;
  readonly wallErrors: readonly Millimetres[];
}

export const piecesOf = ({ coupler, crossover, shifters, fanIn }: Task): Piece[] => [
  coupler,
  ...(crossover ? [crossover] : []),
  ...shifters,
  ...fanIn,
];

/** Of the published lengths: below the first no hybrid has room to work, and above the second none gains. */
const STRETCH = [0.55, 1.4];

function shareLength(
  { tuning, matrix }: Dimensions,
  { wavelength }: Lanes,
  hybrids: Piece[],
  shifters: Piece[],
): Pick<Task, 'lengths' | 'whole'> {
  const columns = butlerTopology(matrix.order);
  const couplers = Math.log2(matrix.order);
  const counts: Record<string, number> = { coupler: couplers, crossover: columns.length - couplers };
  const bends = matrix.fanIn?.length ?? 0;
  const lengthsAt = (stretch: number): Record<string, Millimetres> =>
    Object.fromEntries(
      hybrids.map(({ name, pinned, occupied }) => {
        const natural = stretch * HYBRIDS[name as keyof typeof HYBRIDS].length * wavelength;
        const beside = name === 'crossover' ? shifters.map((shifter) => shifter.occupied) : [];
        return [name, pinned[0] ?? Math.max(natural, occupied + 0.01, ...beside.map((each) => each + 0.01))];
      }),
    );
  const totalAt = (stretch: number): Millimetres =>
    Object.entries(lengthsAt(stretch)).reduce((sum, [name, length]) => sum + counts[name] * length, bends);

  const most = tuning.maxLength ?? totalAt(1);
  if (most < totalAt(STRETCH[0]) - 1e-9) {
    const least = Math.ceil(10 * totalAt(STRETCH[0]) - 1e-6) / 10;
    const why = totalAt(0) > most ? 'The pinned sizes and the process' : 'The couplers and crossovers';
    throw new DesignError(
      ['tuning', 'maxLength'],
      `${why} do not fit in ${most} mm.`,
      `Make it at least ${least} mm; ${roundTo(totalAt(1), 1)} mm is the usual length.`,
    );
  }
  let stretch = tuning.maxLength === null ? 1 : STRETCH[1];
  while (totalAt(stretch) > most + 1e-9) stretch -= 0.002;
  const limit = `tuning.maxLength (${roundTo(most, 2)} mm)`;
  const usable = Math.min(most, totalAt(2 * STRETCH[1]));
  return {
    lengths: lengthsAt(stretch),
    whole: { counts: { ...counts, [fanInName(0, matrix.order)]: 1 }, most: usable, limit },
  };
}

function refuseUnguidedBand({ band, tuning }: Dimensions, { guide, width }: Lanes, { cutoff }: Limits): void {
  const moved = tuning.wallError > 0 ? ' with tuning.wallError' : '';
  const [least, most] = [cutoff[0] + 2 * tuning.wallError, 2 * cutoff[1] - 2 * tuning.wallError];
  if (guide.width > least && guide.width < most) return;
  const drawn = (size: Millimetres): number => roundTo(size - (guide.width - width), 2);
  const reason =
    guide.width <= least
      ? `A guide ${width} mm wide is cut off at ${band[0]} GHz${moved}.`
      : `A guide ${width} mm wide also carries TE20 at ${band[1]} GHz${moved}.`;
  if (1.05 * least < 0.95 * most) {
    const fix = `Make it from ${drawn(1.05 * least)} to ${drawn(0.95 * most)} mm, or narrow the band.`;
    throw new DesignError(['guide', 'width'], reason, fix);
  }
  throw new DesignError(
    tuning.wallError > 0 && cutoff[0] < 1.8 * cutoff[1] ? ['tuning', 'wallError'] : ['band'],
    `${reason} No width has one mode alone over all of this band.`,
    'Make it smaller.',
  );
}

export function taskOf(design: Design): Task {
  const start = synthesise(design);
  const { matrix, tuning, band, part } = start;
  const lanes = startLanes(design);
  const limits = limitsOf(design, band, lanes);
  refuseUnguidedBand(start, lanes, limits);
  const kinds = matrix.order > 2 || part === 'crossover' ? (['coupler', 'crossover'] as const) : (['coupler'] as const);
  const hybrids = kinds.map((kind) => hybridPiece(kind, design, matrix[kind], lanes, limits));
  const shifters = shiftersOf(matrix.order).map((element) => shifterPiece(element, design, matrix, lanes, limits));
  return {
    start,
    lanes,
    limits,
    coupler: hybrids[0],
    crossover: hybrids[1],
    shifters,
    fanIn: fanInPieces(design, matrix, lanes, limits),
    ...shareLength(start, lanes, hybrids, shifters),
    wallErrors: tuning.wallError > 0 ? [0, -tuning.wallError, tuning.wallError] : [0],
  };
}
