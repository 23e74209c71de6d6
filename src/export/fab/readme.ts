import type { Board, StackLayer } from '../../layout/board.js';
import { boardSize } from '../measures.js';
import { fromLines, oneLine, rounded } from '../text.js';
import type { FabFile } from './fab-file.js';

/** In quotes, so that a name cannot pass for an instruction to the shop. */
const quoted = (text: string): string => JSON.stringify(oneLine(text));

function stackRow(layer: StackLayer, { copper }: Board): string {
  const number = copper.findIndex(({ name }) => name === layer.name) + 1;
  const cells = [number > 0 ? `L${number}` : '', layer.name, layer.kind, layer.thickness.toFixed(4)];
  const electrical = 'permittivity' in layer ? `, Dk ${layer.permittivity}, Df ${layer.lossTangent}` : '';
  return `  ${cells.map((cell) => cell.padEnd(9)).join('')}${quoted(layer.material)}${electrical}`;
}

function cavityNotes({ cavity, copper, dimensions: { process } }: Board): string[] {
  if (cavity.pockets.length === 0) return [];
  const face = copper[cavity.pockets[0].span[0] - 1].name;
  const islands = cavity.air.flatMap(({ holes }) => holes).length;
  const preRouted = process.cavity === 'pre-routed';
  return [
    '',
    'CAVITY',
    `  A buried, air-filled waveguide, ${rounded(cavity.height)} mm high when finished. No resin or paste may enter it.`,
    preRouted
      ? '  Pre-routed: cut the channel core and its prepreg before they are bonded to the floor.'
      : `  Depth-routed: bond the layers from ${face} down, then mill. The copper of the floor must stay whole.`,
    `  Plate the milled faces with ${rounded(process.plating)} mm of copper, then bond the lid.`,
    ...(islands > 0
      ? [`  Islands with air all round: ${islands}. They must stay in place${preRouted ? ', yet are cut loose' : ''}.`]
      : []),
    ...(cavity.pockets.length > 1 ? ['  The floor is stepped: each cavity file lies within the one before it.'] : []),
  ];
}

/** What Gerber has no field for, above all the depths, in words for the shop. */
export function readme(board: Board, files: readonly Pick<FabFile, 'path' | 'notes'>[]): string {
  const { length, width, thickness } = boardSize(board);
  return fromLines([
    `Fabrication data for ${quoted(board.dimensions.name)}`,
    '',
    `${rounded(length, 3)} x ${rounded(width, 3)} mm, ${rounded(thickness, 4)} mm thick without mask, ${board.copper.length} copper layers.`,
    'All files are in mm, share one origin and are seen from the top. Hole sizes are finished sizes.',
    'The copper is a millimetre-wave circuit: add no thieving, teardrops, tabs or marks to it without asking.',
    '',
    `STACK-UP, top down (thickness in mm; Dk and Df at ${board.dimensions.frequency} GHz)`,
    ...board.stack.map((layer) => stackRow(layer, board)),
    ...cavityNotes(board),
    '',
    'FILES',
    ...files.flatMap(({ path, notes }) => [`  ${path}`, ...notes.map((note) => `      ${note}`)]),
  ]);
}
