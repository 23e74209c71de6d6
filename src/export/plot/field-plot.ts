import type { FieldMap } from '../../analysis/performance.js';
import { contoursOf, flatten } from '../../geometry/contour.js';
import { locate } from '../../geometry/locate.js';
import { advance, between, leftOf, minus, type Point, unit } from '../../geometry/point.js';
import type { FieldProblem } from '../../solver/problem.js';
import { INK, label, line, type Pair, page, px, TITLE_HEIGHT, tickLabel } from './canvas.js';
import { type Colour, pngUrl } from './png.js';

const LARGEST: Pair = [1100, 700];
const NARROWEST = 520;
const MARGIN = 36;
const SHADES = 64;
/** Above the incident wave's crest, so that a standing wave shows. */
const FULL_SCALE = 1.5;
const METAL = '#d9d9d9';

/** Lightness rises all along it, so it reads the same in grey and to colour-blind eyes. */
const STOPS: readonly Colour[] = [
  [12, 16, 60],
  [40, 84, 150],
  [40, 160, 150],
  [190, 215, 80],
  [255, 250, 200],
];

const PALETTE: readonly Colour[] = Array.from({ length: SHADES }, (_, shade) => {
  const at = (shade / SHADES) * (STOPS.length - 1);
  const [from, to] = STOPS.slice(Math.floor(at));
  const mix = (channel: number): number => Math.round(from[channel] + (to[channel] - from[channel]) * (at % 1));
  return [mix(0), mix(1), mix(2)];
});

/** From 0 to 1 along the palette. The root keeps a sixteenth of the power in sight. */
const brightness = (field: number): number => Math.sqrt(field / FULL_SCALE);

function shadesOf({ re, im }: FieldMap): Uint8Array {
  const shades = new Uint8Array(re.length);
  // Metal is NaN, which is stored as 0: the field at a wall.
  for (let at = 0; at < re.length; at++) {
    shades[at] = Math.min(SHADES - 1, SHADES * brightness(Math.sqrt(re[at] * re[at] + im[at] * im[at])));
  }
  return shades;
}

const image = (url: string, [x, y]: Pair, [width, height]: Pair): string =>
  `<image x="${px(x)}" y="${px(y)}" width="${px(width)}" height="${px(height)}" preserveAspectRatio="none" href="${url}"/>`;

function key([left, top]: Pair, pageWidth: number, pixelsPerMm: number): string[] {
  const ramp = Uint8Array.from(PALETTE.keys());
  const ruler = [1000, 100, 50, 20, 10, 5, 2, 1, 0.1].find((length) => length * pixelsPerMm <= 160) ?? 0.01;
  const [from, to] = [pageWidth - MARGIN - ruler * pixelsPerMm, pageWidth - MARGIN];
  return [
    image(pngUrl(ramp, SHADES, PALETTE), [left, top], [180, 10]),
    ...[0, 0.1, 0.5, 1, 1.5].map((value) => label(tickLabel(value), [left + 180 * brightness(value), top + 24])),
    label('|E| / incident', [left + 190, top + 10], 'start'),
    line([from, top + 5], [to, top + 5], `stroke="${INK}" stroke-width="2"`),
    label(`${ruler} mm`, [(from + to) / 2, top + 24]),
  ];
}

/** An SVG of the field's magnitude for each map, inside the true walls and with the ports numbered. */
export function fieldPlots(
  title: (map: FieldMap) => string,
  problem: FieldProblem,
  maps: readonly FieldMap[],
): string[] {
  if (maps.length === 0) return [];
  const { left, right, bottom, top } = maps[0].bounds;
  const scale = Math.min(LARGEST[0] / (right - left), LARGEST[1] / (top - bottom));
  const size: Pair = [scale * (right - left), scale * (top - bottom)];
  const width = Math.max(NARROWEST, size[0] + 2 * MARGIN);
  const corner: Pair = [(width - size[0]) / 2, TITLE_HEIGHT + 22];
  const toPage = ([x, y]: Point): Pair => [corner[0] + scale * (x - left), corner[1] + scale * (top - y)];
  const loop = (points: readonly Point[]): string => `M${points.map((at) => toPage(at).map(px).join(' ')).join('L')}Z`;
  const walls = contoursOf(problem.shape).map((contour) => loop(flatten(contour, 0.2 / scale)));
  const frame = `M${px(corner[0] - 2)} ${px(corner[1] - 2)}h${px(size[0] + 4)}v${px(size[1] + 4)}h${px(-size[0] - 4)}Z`;
  const { contains } = locate(problem.shape);
  const ports = problem.ports.flatMap(([from, to], port) => {
    const [middle, normal] = [between(from, to), leftOf(unit(minus(to, from)))];
    const [x, y] = toPage(advance(middle, normal, (contains(advance(middle, normal, 0.01)) ? -14 : 14) / scale));
    return [line(toPage(from), toPage(to), 'stroke="#d55e00" stroke-width="3"'), label(`${port + 1}`, [x, y + 4])];
  });
  const over = [
    `<path d="${frame}${walls.join('')}" fill="${METAL}" fill-rule="evenodd"/>`,
    ...ports,
    ...key([MARGIN, corner[1] + size[1] + 30], width, scale),
  ];
  return maps.map((map) =>
    page(
      title(map),
      [width, corner[1] + size[1] + 66],
      [image(pngUrl(shadesOf(map), map.columns, PALETTE), corner, size), ...over],
    ),
  );
}
