import { boundsOf, centreOf, grow } from '../../geometry/bounds.js';
import { fill } from '../../geometry/contour.js';
import { rectangle } from '../../geometry/figures.js';
import type { Point } from '../../geometry/point.js';
import type { Board } from '../../layout/board.js';
import { hasCavity, islandCount, mm } from '../fab/facts.js';
import { groupBy } from '../measures.js';
import type { Detail } from './details.js';
import { LABEL_PITCH, spread } from './dimension.js';
import { drawGuides, drawKey, guidesKey, type KeyEntry } from './guides.js';
import { isWithin, viaRows, wallPoints } from './measure.js';
import { BODY, type Ink, type Paper } from './paper.js';
import { FIELD, type Sheet } from './sheet.js';
import { heading } from './table.js';
import { ringRound, View } from './view.js';

const CALLOUT: Ink = { stroke: '#1b7a43', width: 0.3, dash: 1.6 };
const ISLAND: Ink = { stroke: '#d99a00', width: 0.6 };
const [ABOVE, BELOW] = [30, 8];

/** A frame round each detail, with a leader to its letter above the view. */
function drawCallouts(view: View, details: readonly Detail[]): void {
  const { paper, box } = view;
  const shown = details.filter(({ bounds }) => isWithin(centreOf(bounds), view.window));
  // Details in one column share its width, so that their leaders do not run together.
  const anchored = groupBy(shown, ({ bounds }) => centreOf(bounds)[0].toFixed(1))
    .flatMap((column) =>
      column.map((detail, index) => {
        const { left, right } = detail.bounds;
        const x = left + ((right - left) * (index + 1)) / (column.length + 1);
        return { ...detail, tip: view.place([x, 0.3 * detail.bounds.bottom + 0.7 * detail.bounds.top]) };
      }),
    )
    .sort((a, b) => a.tip[0] - b.tip[0]);
  // Two letters are wider than an ordinate is high.
  const stretch = 7 / LABEL_PITCH;
  const wanted = anchored.map(({ tip }) => tip[0] / stretch);
  const places = spread(wanted, (FIELD.x + 4) / stretch, (FIELD.x + FIELD.width - 4) / stretch);
  for (const [index, { letter, bounds, tip }] of anchored.entries()) {
    const x = places[index] * stretch;
    paper.clipped(box, () => view.shape([fill(rectangle(bounds))], CALLOUT));
    paper.line([tip, [tip[0], box.y - 1], [x, box.y - 4]], { ...CALLOUT, dash: undefined });
    paper.path([ringRound(tip, 0.7, 12)], true, { fill: CALLOUT.stroke });
    paper.text(letter, [x, box.y - 7], { size: 4, bold: true, colour: CALLOUT.stroke, anchor: 0.5 });
  }
}

/** The guides as a whole: their extent, their straight runs, and where each detail and isolation slot lies. */
export function cavitySheet(paper: Paper, board: Board, details: readonly Detail[]): Sheet {
  const { cavity, dimensions, isolationSlots, holes } = board;
  const title = hasCavity(board) ? 'Cavity' : 'Via walls';
  const draw = (): void => {
    const extent = boundsOf(cavity.air);
    const window = grow(extent, Math.max(1, 2 * dimensions.vias.offset + dimensions.vias.diameter));
    const view = new View(paper, window, { ...FIELD, y: FIELD.y + ABOVE, height: FIELD.height - ABOVE - BELOW }, true);
    heading(paper, `${title}${hasCavity(board) ? ', seen through the lid' : ''} (${view.scaleName})`, [
      FIELD.x,
      FIELD.y,
    ]);
    const words = hasCavity(board)
      ? `Finished sizes: the rout is ${mm(dimensions.process.plating)} larger on every wall. Channels, routed slots and vents are dimensioned to their centre lines.`
      : 'Rows are dimensioned to the centres of their vias.';
    paper.text(`Ordinates count from the origin of the files. ${words}`, [FIELD.x, FIELD.y + 10], { size: BODY });
    const islands = islandCount(board) > 0 ? cavity.air.flatMap((region) => region.holes).map(fill) : [];
    paper.clipped(view.box, () => {
      drawGuides(view, board);
      view.shape(islands, ISLAND);
    });
    paper.box(view.box, { stroke: '#999999', width: 0.15, dash: 2 });
    drawCallouts(view, details);

    const [xs, ys] = hasCavity(board) ? wallPoints(cavity.air, extent) : viaRows(board, window);
    const outermost = (points: readonly Point[], axis: 0 | 1): Point[] => {
      const sorted = points.toSorted((a, b) => a[axis] - b[axis]);
      return [...sorted.slice(0, 1), ...sorted.slice(-1)];
    };
    const ports = board.parts
      .flatMap((part) => Object.values(part.ports))
      .filter(({ medium }) => medium === 'guide')
      .map(({ at }) => at);
    const tools = [
      ...isolationSlots.flatMap(({ from, to }) => [from, to]),
      ...holes.filter(({ role }) => role === 'vent').map(({ at }) => at),
    ].filter((at) => isWithin(at, window));
    view.ordinates([...outermost(xs, 0), ...tools, ...ports], [...outermost(ys, 1), ...ports, ...tools]);
    const more: KeyEntry[] = [
      ...(islands.length > 0 ? [[ISLAND, `Island (${islands.length})`] as const] : []),
      [CALLOUT, 'Detail'],
    ];
    drawKey(paper, [...guidesKey(board), ...more], [FIELD.x, FIELD.y + FIELD.height - 2]);
  };
  return { title, draw };
}
