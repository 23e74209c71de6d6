import { layerGroup, svgDocument } from '../../export/cad/svg.js';
import type { Layer } from '../../export/layers.js';
import { type OutputFile, textFile } from '../../export/output-file.js';
import { escapeXml, rounded } from '../../export/text.js';
import { boundsOf, grow } from '../../geometry/bounds.js';
import type { Board } from '../../layout/board.js';
import { htmlPage } from '../html.js';
import { type ChangedKey, changedKeys, changeWords } from './dimensions.js';
import { amountWords, type ChangedLayer, changedLayers } from './layers.js';

export interface Comparison {
  readonly keys: readonly ChangedKey[];
  readonly layers: readonly ChangedLayer[];
  /** diff.html, and an SVG for each layer that differs. */
  readonly files: readonly OutputFile[];
}

export const DIFF_PATH = 'diff.html';

/** A pair that stays apart for readers who confuse red and green. */
const [REMOVED, ADDED, UNCHANGED] = ['#d7301f', '#0868d8', '#dde1e6'];

const STYLE = `body{max-width:1100px;margin:24px auto;padding:0 16px;color:#1b2733;font:14px/1.4 system-ui,sans-serif}
h1{font-size:20px;overflow-wrap:anywhere}h2{margin:28px 0 6px;font-size:16px}table{border-collapse:collapse}
td,th{padding:3px 24px 3px 0;border-bottom:1px solid #d5dce3;text-align:left}img{width:100%;max-height:85vh}`;

/** A change of micrometres is thinner than any pixel, so each has a rim that is as wide at every zoom. */
function marked(layer: Layer, name: string, colour: string): string[] {
  const rim = '<path vector-effect="non-scaling-stroke" d=';
  return [
    `<g stroke="${colour}" stroke-width="1" fill-opacity="0.6" stroke-linejoin="round">`,
    ...layerGroup({ ...layer, name, colour, circles: [], lines: [] }).map((line) => line.replace('<path d=', rim)),
    '</g>',
    '<g opacity="0.75">',
    ...layerGroup({ ...layer, name: `${name}_DETAILS`, colour, shape: [] }),
    '</g>',
  ];
}

function layerPicture({ name, after, removed, added }: ChangedLayer, boards: readonly Board[]): string {
  const bounds = boundsOf(boards.flatMap(({ outline }) => outline));
  const unit = Math.max(bounds.right - bounds.left, bounds.top - bounds.bottom) / 1000;
  const frame = { ...grow(bounds, 10 * unit), bottom: bounds.bottom - 36 * unit };
  const place = `translate(${rounded(bounds.left)} ${rounded(-bounds.bottom)}) scale(${rounded(unit)})`;
  return svgDocument(name, frame, [
    `<rect x="${rounded(frame.left)}" y="${rounded(-frame.top)}" width="100%" height="100%" fill="#ffffff"/>`,
    ...layerGroup({ ...after, name: 'BOARD', colour: '#f6f7f9', shape: boards[1].outline, circles: [], lines: [] }),
    ...layerGroup({ ...after, name: 'UNCHANGED', colour: UNCHANGED }),
    ...marked(removed, 'REMOVED', REMOVED),
    ...marked(added, 'ADDED', ADDED),
    `<text transform="${place}" y="24" font-family="sans-serif" font-size="14">${name}:`,
    `<tspan fill="${REMOVED}">removed ${amountWords(removed)};</tspan>`,
    `<tspan fill="${ADDED}">added ${amountWords(added)}</tspan></text>`,
  ]);
}

const row = (tag: string, cells: readonly string[]): string =>
  `<tr>${cells.map((cell) => `<${tag}>${escapeXml(cell)}</${tag}>`).join('')}</tr>`;

/** `names` say in the page which board is which. */
export function compareBoards(before: Board, after: Board, names: readonly [string, string]): Comparison {
  const keys = changedKeys(before.dimensions, after.dimensions);
  const layers = changedLayers(before, after);
  const pictures = layers.map((layer) => textFile(`${layer.name}.svg`, layerPicture(layer, [before, after])));
  const title = `From ${names[0]} to ${names[1]}`;
  const table = [
    row('th', ['Key', 'Before', 'After', 'Change']),
    ...keys.map((change) => row('td', [change.key, ...changeWords(change)])),
  ];
  const body = [
    `<h1>${escapeXml(title)}</h1>`,
    ...(keys.length > 0 ? ['<table>', ...table, '</table>'] : ['<p>No dimension differs.</p>']),
    `<p>${layers.length > 0 ? 'Red is only in the first board, and blue only in the second.' : 'No layer differs.'}</p>`,
    ...layers.flatMap(({ name, after: { meaning } }, index) => [
      `<h2>${name}: ${meaning}</h2>`,
      `<img alt="What changed on ${name}" src="data:image/svg+xml;base64,${Buffer.from(pictures[index].bytes).toString('base64')}">`,
    ]),
  ];
  return { keys, layers, files: [textFile(DIFF_PATH, htmlPage({ title, style: STYLE, body })), ...pictures] };
}
