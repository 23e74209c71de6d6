import { readDesign } from '../../src/design/read.js';
import { subtract, union } from '../../src/geometry/boolean.js';
import { boundsOf } from '../../src/geometry/bounds.js';
import { fill, type Shape } from '../../src/geometry/contour.js';
import { centredRectangle } from '../../src/geometry/figures.js';
import type { Point } from '../../src/geometry/point.js';
import type { Board, CopperLayer, Hole } from '../../src/layout/board.js';
import { layOut } from '../../src/layout/lay-out.js';
import { synthesise } from '../../src/synthesis/synthesise.js';

/** The guide runs from x = 0 to 10. The first feed's short is at -4.1, and its slot at -3.6. */
const PINNED = `
frequency: 60
band: [59, 61]
part: guide
guide: { width: 2.8, length: 10 }
matrix:
  coupler: { length: 10.6, opening: 4.58, steps: [] }
  crossover: { length: 17.9, opening: 9.62, steps: [] }
array: { pitch: 3.95, slots: 1, slotLength: 1.95, slotWidth: 0.2, offset: 0.15, shortDistance: 2.77, lead: 5, isolation: none }
feed: { lineWidth: 0.28, slotLength: 1.9, slotWidth: 0.2, slotInset: 0.5, stubLength: 0.75, length: 4.1, step: null }
fanout: { pitch: 14, radius: 2, clearance: 1 }
launch: { connector: { padWidth: 0.29, gap: 0.25 } }
vias: { diameter: 0.25, pitch: 0.4, offset: 0.3 }
board: { stitchPitch: 0 }
`;

const made = new Map<string, Board>();

/** A small board whose every size that a test relies on is pinned here. */
export function small(...settings: string[]): Board {
  const key = settings.join();
  if (!made.has(key)) made.set(key, layOut(synthesise(readDesign(PINNED, 'small.yaml', settings).design)));
  return made.get(key) as Board;
}

/** The same geometry, asked to meet something else. */
export const asking = (board: Board, changes: Partial<Board['dimensions']>): Board => ({
  ...board,
  dimensions: { ...board.dimensions, ...changes },
});

export const inShop = (board: Board, limits: Partial<Board['dimensions']['process']>): Board =>
  asking(board, { process: { ...board.dimensions.process, ...limits } });

export const box = (at: Point, alongX: number, alongY: number): Shape => [fill(centredRectangle(at, alongX, alongY))];

export const withHoles = (board: Board, ...holes: (Partial<Hole> & Pick<Hole, 'at'>)[]): Board => ({
  ...board,
  holes: [
    ...board.holes,
    ...holes.map((hole): Hole => ({ diameter: 0.3, plated: true, span: [1, 6], role: 'ground-via', ...hole })),
  ],
});

export const withLayer = (
  board: Board,
  index: number,
  change: (layer: CopperLayer) => Partial<CopperLayer>,
): Board => ({
  ...board,
  copper: board.copper.map((layer, at) => (at === index ? { ...layer, ...change(layer) } : layer)),
});

export const withAir = (board: Board, added: Shape, removed: Shape = []): Board => ({
  ...board,
  cavity: { ...board.cavity, air: subtract(union(board.cavity.air, added), removed) },
});

export const via = () => small('technology=afsiw-via');
export const coupler = () => small('part=coupler');
export const pair = (...more: string[]) => small('part=antennas', 'matrix.order=2', ...more);
export const slotted = () => pair('array.isolation=slot', 'array.isolationWidth=0.5');
export const siw = () => small('technology=siw', 'guide.width=2', 'vias.offset=');
export const shifter = (width: number, length: number) =>
  small(
    'part=shifter-outer0',
    `matrix.shifters.outer0={kind: stepped, align: centred, steps: [{width: ${width}, length: ${length}}]}`,
  );
export const topEdge = () => boundsOf(small().outline).top;
export const upTo = (board: Board, top: number) => asking(board, { band: [59, top] });
