import {
  curve,
  INK,
  isDrawn,
  label,
  legend,
  line,
  type Pair,
  page,
  px,
  type Series,
  TITLE_HEIGHT,
  tickLabel,
} from './canvas.js';

type Range = readonly [low: number, high: number];

/** One pair of axes. */
export interface Panel {
  readonly title?: string;
  /** With the unit: `Frequency (GHz)`. */
  readonly xLabel: string;
  readonly yLabel: string;
  readonly series: readonly Series[];
  /** The axis covers this, and curves that leave it are cut. Without it, the axis covers every point and limit. */
  readonly yRange?: Range;
  /** A stretch of x to shade, such as the design's band. */
  readonly band?: Range;
  /** Levels to mark across the band, such as targets. */
  readonly limits?: readonly number[];
}

const MARGIN = { left: 66, right: 22, top: 24, bottom: 46 } as const;

/** The least and greatest of the finite values. */
export function rangeOf(values: readonly number[]): Range {
  const finite = values.filter(Number.isFinite);
  if (finite.length === 0) return [0, 1];
  return [finite.reduce((a, b) => Math.min(a, b)), finite.reduce((a, b) => Math.max(a, b))];
}

/** Round ticks that enclose the range in about `count` steps. */
function ticksOver([low, high]: Range, count: number): number[] {
  const size = Math.max(Math.abs(low), Math.abs(high));
  const pad = high - low > Math.max(1e-9, 1e-7 * size) ? 0 : Math.max(0.01, 0.01 * size);
  const rough = (high - low + 2 * pad) / count;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((multiple) => 1.2 * multiple * decade >= rough) ?? 10);
  const [first, last] = [Math.floor((low - pad) / step + 1e-9), Math.ceil((high + pad) / step - 1e-9)];
  return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
}

function drawPanel(panel: Panel, [left, top]: Pair, [outerWidth, outerHeight]: Pair): string[] {
  const { title, xLabel, yLabel, series, band, limits = [] } = panel;
  const [width, height] = [outerWidth - MARGIN.left - MARGIN.right, outerHeight - MARGIN.top - MARGIN.bottom];
  const points = series.flatMap((each) => each.points.filter(isDrawn));
  const across = rangeOf(points.map(([x]) => x));
  const xTicks = ticksOver(across, width / 70);
  const yTicks = ticksOver(panel.yRange ?? rangeOf([...points.map(([, y]) => y), ...limits]), height / 36);
  const [x0, x1] = across[1] - across[0] > 1e-9 ? across : rangeOf(xTicks);
  const [y0, y1] = rangeOf(yTicks);
  const toX = (x: number): number => (width * (x - x0)) / (x1 - x0);
  const toY = (y: number): number => (height * (y1 - y)) / (y1 - y0);
  const [from, to] = (band ?? [x0, x1]).map((x) => Math.min(width, Math.max(0, toX(x))));
  const size = `width="${width}" height="${height}"`;
  return [
    `<g transform="translate(${left + MARGIN.left} ${top + MARGIN.top})">`,
    ...(band ? [`<rect x="${px(from)}" width="${px(to - from)}" height="${height}" fill="#edf2f7"/>`] : []),
    ...xTicks
      .filter((x) => toX(x) > -0.01 && toX(x) < width + 0.01)
      .flatMap((x) => [line([toX(x), 0], [toX(x), height]), label(tickLabel(x), [toX(x), height + 16])]),
    ...yTicks.flatMap((y) => [line([0, toY(y)], [width, toY(y)]), label(tickLabel(y), [-6, toY(y) + 4], 'end')]),
    // An inner svg cuts what leaves it, and needs no id that could clash when plots share a page.
    `<svg ${size} overflow="hidden">`,
    ...limits.map((y) => line([from, toY(y)], [to, toY(y)], `stroke="${INK}" stroke-dasharray="4 3"`)),
    ...series.map((each, place) => curve(each, place, ([x, y]) => [toX(x), toY(y)])),
    '</svg>',
    `<rect ${size} fill="none" stroke="${INK}"/>`,
    ...(title === undefined ? [] : [label(title, [width / 2, -7], 'middle', 'font-weight="bold"')]),
    label(xLabel, [width / 2, height + 34]),
    label(yLabel, [-height / 2, 16 - MARGIN.left], 'middle', 'transform="rotate(-90)"'),
    '</g>',
  ];
}

/** An SVG of one panel, or of a grid of them over one legend. Series of one label should have one style. */
export function linePlot(title: string, panels: readonly Panel[]): string {
  const columns = panels.length > 6 ? 4 : Math.min(2, panels.length);
  const size: Pair = columns === 1 ? [760, 420] : columns === 2 ? [460, 290] : [350, 260];
  const [width, bottom] = [columns * size[0], TITLE_HEIGHT + Math.ceil(panels.length / columns) * size[1]];
  const drawn = panels.flatMap((panel, index) =>
    drawPanel(panel, [(index % columns) * size[0], TITLE_HEIGHT + Math.floor(index / columns) * size[1]], size),
  );
  const key = legend(
    panels.map(({ series }) => series),
    bottom,
    width,
  );
  return page(title, [width, bottom + key.height], [...drawn, ...key.marks]);
}
