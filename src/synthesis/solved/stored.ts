import type { Design, Dimensions } from '../../design/schema.js';
import { channelHeight } from '../../design/stackup.js';
import { roundTo } from '../../math/units.js';
import type { SolvedCase, SolvedKind } from './case.js';
import { CASES } from './cases/index.js';
import { type Surrogate, usualTraits, type Values } from './surrogate.js';

/** A design as far as it is settled before its feed and antennas are sized. */
export type Surroundings = Pick<Design, 'frequency' | 'technology' | 'stackup' | 'process' | 'board' | 'part'> & {
  readonly guide: Pick<Dimensions['guide'], 'width'>;
  readonly vias: Dimensions['vias'];
  readonly matrix: Pick<Design['matrix'], 'order'>;
  /** Only an antenna's result depends on it. */
  readonly array: Pick<Design['array'], 'pitch' | 'isolation' | 'isolationWidth'>;
  /** Only a feed's result depends on it. */
  readonly fanout?: Pick<Design['fanout'], 'clearance'>;
};

/** Whether the antennas have isolation slots or rows of vias beside them. */
export const standsInRow = ({ part, array }: Pick<Surroundings, 'part' | 'array'>): boolean =>
  part !== 'antenna' && array.isolation !== 'none';

/** Everything outside the part's own sizes that its 3D model is drawn from. */
export function settingOf(kind: SolvedKind, around: Surroundings): SolvedCase['setting'] {
  const { technology, stackup, process, vias, guide } = around;
  const { m1, m2, m3, m4, core1, core2, pp1, pp2 } = stackup;
  const filled = technology === 'siw';
  const { pitch = 0, isolation, isolationWidth = 0 } = around.array;
  const beside = kind !== 'feed' && standsInRow(around) ? isolation : 'none';
  return {
    technology,
    width: guide.width,
    height: filled ? core1.thickness : roundTo(channelHeight(stackup), 6),
    m1,
    core1: core1.thickness,
    permittivity: core1.permittivity,
    lossTangent: core1.lossTangent,
    ...(!filled && { m2, pp1: pp1.thickness, cutter: process.routerDiameter }),
    ...(technology === 'afsiw-paste' && { keepBack: process.pasteKeepBack }),
    ...(technology === 'afsiw-via' && { prepreg: pp1.permittivity }),
    ...((technology !== 'afsiw-paste' || beside === 'vias') && {
      via: vias.diameter,
      viaPitch: vias.pitch,
      viaOffset: vias.offset,
    }),
    ...(kind === 'feed' && { clearance: around.fanout?.clearance ?? 0, vent: filled ? 0 : around.board.vent }),
    ...(kind === 'array' && { antennas: around.matrix.order, pitch }),
    ...(beside === 'vias' && { beside, pitch, ring: process.minRing }),
    ...(beside === 'slot' && {
      beside,
      pitch,
      isolationWidth,
      m3,
      m4,
      pp2: pp2.thickness,
      core2: core2.permittivity,
      core2Loss: core2.lossTangent,
      plating: process.plating,
    }),
  };
}

/** The sizes that are the part's own. What lies between antennas counts as their setting. */
export function sizesOf(kind: SolvedKind, { feed, array }: Pick<Dimensions, 'feed' | 'array'>): SolvedCase['sizes'] {
  if (kind === 'feed') return feed;
  const { pitch: _pitch, isolation: _isolation, isolationWidth: _width, ...own } = array;
  return own;
}

function isSame(a: unknown, b: unknown): boolean {
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) < 1e-7;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  const [mine, theirs] = [new Map(Object.entries(a)), new Map(Object.entries(b))];
  return mine.size === theirs.size && [...mine].every(([key, value]) => isSame(value, theirs.get(key)));
}

/** A stored part serves a design whose centre lies within this share of its own: its pattern holds that far. */
const SAME_FREQUENCY = 0.01;

/** The stored parts that were solved in these very surroundings. */
const solvedIn = (kind: SolvedKind, around: Surroundings): SolvedCase[] =>
  CASES.filter(
    (each) =>
      each.kind === kind &&
      Math.abs(around.frequency / each.frequency - 1) <= SAME_FREQUENCY &&
      isSame(each.setting, settingOf(kind, around)),
  );

/** The stored result for this part of a board, if not one of its sizes differs. */
export const solvedCaseOf = (kind: SolvedKind, dimensions: Dimensions): SolvedCase | undefined =>
  solvedIn(kind, dimensions).find(({ sizes }) => isSame(sizes, sizesOf(kind, dimensions)));

/** The sizes of a stored part that was solved in these surroundings and agrees with every size that is pinned. */
export function storedSizes(
  kind: 'feed' | 'antenna',
  around: Surroundings,
  pinned: object,
): SolvedCase['sizes'] | undefined {
  const given = new Map(Object.entries(pinned).filter(([, value]) => value !== undefined));
  return solvedIn(kind, around).find(({ sizes }) =>
    Object.entries(sizes).every(([key, value]) => !given.has(key) || isSame(given.get(key), value)),
  )?.sizes;
}

/** The traits of the stored part whose guide and laminate are most like these, measured in wavelengths. */
export function nearestTraits<Sizes>(
  kind: 'feed' | 'antenna',
  around: Surroundings,
  surrogate: Surrogate<Sizes>,
): Values {
  const own = settingOf(kind, around);
  const distance = ({ setting, frequency }: SolvedCase): number =>
    Object.entries({ width: 4, height: 1, core1: 1 }).reduce(
      (sum, [key, weight]) =>
        sum + weight * Math.abs(Math.log((Number(own[key]) * around.frequency) / (Number(setting[key]) * frequency))),
      (setting.technology === own.technology ? 0 : 0.01) +
        ((setting.beside === 'slot') === (own.beside === 'slot') ? 0 : 1),
    );
  const alike = CASES.filter(
    (each) => each.kind === kind && (each.setting.technology === 'siw') === (own.technology === 'siw'),
  );
  return { ...usualTraits(surrogate), ...alike.toSorted((a, b) => distance(a) - distance(b))[0]?.traits };
}
