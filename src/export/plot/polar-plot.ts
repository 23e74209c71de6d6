import { type Decibels, type Degrees, toRadians } from '../../math/units.js';
import { curve, GRID, INK, label, legend, line, type Pair, page, px, type Series, tickLabel } from './canvas.js';

const WIDTH = 800;
const RADIUS = 340;
const CENTRE: Pair = [WIDTH / 2, RADIUS + 70];
const DEPTH: Decibels = 30;
const RING: Decibels = 5;
const SPOKE: Degrees = 15;

/** A half-disc SVG of patterns. Points are [degrees from the vertical, dB]; the rim is 0 dB. */
export function polarPlot(title: string, series: readonly Series[]): string {
  const at = (angle: Degrees, radius: number): Pair => [
    CENTRE[0] + radius * Math.sin(toRadians(angle)),
    CENTRE[1] - radius * Math.cos(toRadians(angle)),
  ];
  const radiusOf = (level: Decibels): number => RADIUS * Math.max(0, 1 + level / DEPTH);
  const rings = Array.from({ length: DEPTH / RING }, (_, ring) => {
    const radius = px(radiusOf(-ring * RING));
    const arc = `M${px(CENTRE[0] - radius)} ${CENTRE[1]}a${radius} ${radius} 0 0 1 ${2 * radius} 0`;
    return [
      `<path d="${arc}" fill="none" stroke="${ring === 0 ? INK : GRID}"/>`,
      ...[-1, 1].map((side) => label(tickLabel(-ring * RING), [CENTRE[0] + side * radius, CENTRE[1] + 17])),
    ];
  });
  const spokes = Array.from({ length: 180 / SPOKE + 1 }, (_, spoke) => {
    const angle = spoke * SPOKE - 90;
    const [x, y] = at(angle, RADIUS + 20);
    return [line(CENTRE, at(angle, RADIUS)), label(`${tickLabel(angle)}°`, [x, y + 4])];
  });
  const curves = series.map((each, place) => curve(each, place, ([angle, level]) => at(angle, radiusOf(level))));
  const bottom = CENTRE[1] + 30;
  const key = legend([series], bottom, WIDTH);
  const unit = label('dB', [CENTRE[0], CENTRE[1] + 17]);
  return page(title, [WIDTH, bottom + key.height], [...spokes.flat(), ...rings.flat(), unit, ...curves, ...key.marks]);
}
