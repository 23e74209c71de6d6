import type { Board, Hole, StackLayer } from '../../layout/board.js';
import type { Millimetres } from '../../math/units.js';
import { cutoffFrequency, phaseConstant } from '../../physics/guide.js';
import { boardSize, groupBy } from '../measures.js';
import { oneLine, rounded } from '../text.js';
import { tolerancesOf } from './tolerances.js';

/** Text in columns, which README.txt and the drawing both print. */
export interface Table {
  readonly title: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** Nickel is magnetic and resists four times as much as copper, and the current runs in the outermost micrometre. */
export const FINISH = 'Immersion silver';

export const mm = (value: Millimetres): string => `${rounded(value, 4)}`;

export const plusMinus = (value: Millimetres): string => `±${mm(value)}`;

/** In quotes, so that a name cannot pass for an instruction to the shop. */
export const quoted = (text: string): string => JSON.stringify(oneLine(text));

export const hasCavity = ({ cavity }: Board): boolean => cavity.pockets.length > 0;

export const hasHoles = ({ holes }: Board, role: Hole['role']): boolean => holes.some((hole) => hole.role === role);

export const isPreRouted = (board: Board): boolean =>
  hasCavity(board) && board.dimensions.process.cavity === 'pre-routed';

export const islandCount = (board: Board): number =>
  hasCavity(board) ? board.cavity.air.flatMap(({ holes }) => holes).length : 0;

/** The copper layer that the slots are etched in. */
export const slotLayer = (board: Board): string => board.copper[hasCavity(board) ? 1 : 0].name;

export const toleranceOfWidth = (board: Board): Millimetres => 2 * tolerancesOf(board).wall;

function construction(board: Board): string {
  if (!hasCavity(board)) return board.viaWalls.length > 0 ? 'Waveguide between rows of plated vias' : 'Plain board';
  const bond = board.paste.length > 0 ? 'conductive paste' : 'no-flow prepreg and via walls';
  return `Buried air cavity, ${board.dimensions.process.cavity}, closed by ${bond}`;
}

export function summaryTable(board: Board): Table {
  const { length, width, thickness } = boardSize(board);
  const { frequency, process } = board.dimensions;
  return {
    title: 'Board',
    head: [],
    rows: [
      ['Size', `${rounded(length, 3)} × ${rounded(width, 3)}, outline ${plusMinus(tolerancesOf(board).outline)}`],
      ['Thickness', `${mm(thickness)} ±10% without mask; ${board.copper.length} copper layers`],
      ['Construction', construction(board)],
      ['Finish', `${FINISH}. No nickel`],
      ['Line / space', `${mm(process.minTrace)} / ${mm(process.minSpace)} at least`],
      ['Frequency', `${frequency} GHz`],
    ],
  };
}

/** What a wrong width does to this board's guide, for a shop that wonders whether the tolerance is meant. */
function widthCost(board: Board): string {
  const { guide, frequency } = board.dimensions;
  const { height, permittivity } = board.cavity;
  if (frequency <= cutoffFrequency({ width: guide.width, height, permittivity })) return 'Sets the phase';
  const [nominal, wide] = [0, toleranceOfWidth(board)].map((error) =>
    phaseConstant(guide.width + error, frequency, permittivity),
  );
  return `At the limit the phase is ${rounded(((wide - nominal) * 10 * 180) / Math.PI, 0)}° off in every 10 mm`;
}

/** The sizes that decide whether the board works. */
export function criticalTable(board: Board): Table {
  const { cavity, dimensions, slots, paste, viaWalls, copper } = board;
  const { guide, vias, process } = dimensions;
  const limit = tolerancesOf(board);
  const rows: string[][] = [];
  const add = (applies: boolean, ...row: string[]): unknown => applies && rows.push(row);
  const [milled, walled] = [hasCavity(board), viaWalls.length > 0];
  const [each, across] = [plusMinus(limit.wall), plusMinus(toleranceOfWidth(board))];
  const [placed, etched] = [plusMinus(limit.position), plusMinus(limit.etch)];
  add(milled, 'Channel width, after plating', mm(guide.width), across, widthCost(board));
  add(milled, 'Each cavity wall, after plating', 'As drawn', each, 'Paths must match each other in phase');
  add(milled, 'Channel height, finished', mm(cavity.height), plusMinus(limit.depth), 'Sets the match of the feeds');
  const rises = cavity.floorSteps.map(({ height }) => mm(height)).join(', ');
  add(rises !== '', 'Raised floor, above the rest', rises, plusMinus(limit.depth), 'Matches the slot over it');
  add(
    paste.length > 0,
    'Paste to channel or slot',
    mm(process.pasteKeepBack),
    'Never over the edge',
    'Paste blocks them',
  );
  add(milled && walled, 'Wall via centre to channel', mm(vias.offset), placed, 'The vias are part of the wall');
  const rowToRow = mm(guide.width + 2 * vias.offset);
  add(!milled && walled, 'Via row to via row, centres', rowToRow, across, widthCost(board));
  add(walled, 'Wall via pitch', mm(vias.pitch), 'At most', 'A missing via leaks');
  add(slots.length > 0, `Slots in ${slotLayer(board)}, length and width`, 'As drawn', etched, 'They resonate');
  const guides = milled ? 'cavity' : 'via rows';
  add(slots.length > 0, `${slotLayer(board)} to the ${guides}`, 'In register', placed, 'Sets what each slot couples');
  const lined = copper[0].signal.length > 0;
  add(lined, `Lines and gaps on ${copper[0].name}`, 'As drawn', etched, 'They set the impedance');
  return { title: 'Critical sizes', head: ['Feature', 'Nominal', 'Tolerance', 'Why'], rows };
}

function describeLayer(board: Board, layer: StackLayer, index: number): string {
  if (layer.kind === 'copper') return layer.material;
  if (!('permittivity' in layer)) return `${layer.material}, conductive, printed`;
  const underLid = index === 3 && hasCavity(board);
  const noFlow = layer.kind === 'prepreg' && (underLid || isPreRouted(board));
  return `${layer.kind === 'core' ? 'Core' : noFlow ? 'No-flow prepreg' : 'Prepreg'}: ${quoted(layer.material)}`;
}

export const stackTable = (board: Board): Table => ({
  title: `Stack-up (finished; Dk and Df at ${board.dimensions.frequency} GHz)`,
  head: ['Layer', 'Name', 'Thickness', 'Dk', 'Df', 'Material'],
  rows: board.stack.map((layer, index) => {
    const number = board.copper.findIndex(({ name }) => name === layer.name) + 1;
    const electrical = 'permittivity' in layer ? [`${layer.permittivity}`, `${layer.lossTangent}`] : ['', ''];
    const material = describeLayer(board, layer, index);
    return [number > 0 ? `L${number}` : '', layer.name, layer.thickness.toFixed(4), ...electrical, material];
  }),
});

/** Holes that one row of the drill table, and one symbol of the drill map, stand for. */
export const holeGroups = ({ holes }: Board): Hole[][] =>
  groupBy(holes, ({ role, diameter, plated, span }) => `${role} ${diameter} ${plated} ${span}`).sort(
    ([a], [b]) => a.diameter - b.diameter,
  );
