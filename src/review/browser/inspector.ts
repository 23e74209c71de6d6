import { type Bounds, boundsOf, grow } from '../../geometry/bounds.js';
import { area } from '../../geometry/contour.js';
import { locate } from '../../geometry/locate.js';
import { distance, type Point } from '../../geometry/point.js';
import type { Hole } from '../../layout/board.js';
import type { Millimetres } from '../../math/units.js';
import type { ReviewData } from '../data.js';
import type { PartCard } from '../part-cards.js';
import { fixed } from '../words.js';
import { HIGHLIGHT } from './colours.js';
import { html, menu, tableRow } from './dom.js';
import type { Marks } from './marks.js';
import { remember } from './memory.js';
import { pathOf } from './paths.js';

export interface Inspector {
  readonly element: HTMLElement;
  /** Shows the hole or part at a point, or else nothing. */
  pick(at: Point, reach: Millimetres): void;
  clear(): void;
  paint(marks: Marks): void;
}

export const placeText = (at: Point): string => `${at.map((each) => fixed(each, 3)).join(', ')} mm`;

const holeRows = ({ role, diameter, plated, span, at }: Hole): PartCard['sizes'] => [
  ['hole', `${role}, ${plated ? 'plated' : 'bare'}`],
  ['diameter', `${diameter} mm`],
  ['span', `M${span[0]} to M${span[1]}`],
  ['centre', placeText(at)],
];

/** The smallest area under the point wins, so that a line can be picked where it runs over a channel. */
function partAt(parts: readonly PartCard[], at: Point, reach: Millimetres): PartCard | undefined {
  const [x, y] = at;
  const hits = parts.flatMap((part) =>
    part.areas.flatMap((region) => {
      const { left, right, bottom, top } = grow(boundsOf([region]), reach);
      if (x < left || x > right || y < bottom || y > top) return [];
      const place = locate([region]);
      const apart = place.contains(at) ? 0 : place.distanceToEdge(at, reach);
      return apart < reach ? [{ part, apart, size: area([region]) }] : [];
    }),
  );
  return hits.sort((a, b) => a.apart - b.apart || a.size - b.size)[0]?.part;
}

export function inspector({ parts, board }: ReviewData, zoomTo: (bounds: Bounds) => void): Inspector {
  let part: PartCard | undefined;
  let hole: Hole | undefined;
  const table = html('table', { id: 'sizes' });
  const chooser = menu('Part', ['Click a part, or choose one', ...parts.map(({ name }) => name)], (index) => {
    show(parts[index - 1]);
    if (part) zoomTo(grow(boundsOf(part.areas), 2));
  });
  function show(chosenPart?: PartCard, chosenHole?: Hole): void {
    [part, hole] = [chosenPart, chosenHole];
    chooser.selectedIndex = part ? parts.indexOf(part) + 1 : 0;
    const rows = hole ? holeRows(hole) : part ? [['part', part.kind], ...part.sizes] : [];
    table.replaceChildren(...rows.map((row) => tableRow(row)));
  }
  const kept = remember('part', () => part?.name);
  show(parts.find(({ name }) => name === kept));
  return {
    element: html('section', { class: 'inspector' }, html('h2', {}, 'Sizes'), chooser, table),
    pick(at, reach) {
      const drilled = board.holes.find((each) => distance(each.at, at) <= each.diameter / 2);
      show(drilled ? undefined : partAt(parts, at, reach), drilled);
    },
    clear: () => show(),
    paint(marks) {
      const { context, view } = marks;
      if (hole) marks.ring(hole.at, (hole.diameter / 2) * view.scale + 3, HIGHLIGHT);
      view.inMillimetres(context, () => {
        const path = pathOf(part?.areas ?? []);
        [context.strokeStyle, context.fillStyle, context.lineWidth] = [HIGHLIGHT, `${HIGHLIGHT}22`, 2 / view.scale];
        context.fill(path);
        context.stroke(path);
      });
    },
  };
}
