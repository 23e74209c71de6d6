import { boundsOf, grow } from '../../src/geometry/bounds.js';
import { type Contour, contoursOf, type Shape } from '../../src/geometry/contour.js';
import type { Circle } from '../../src/geometry/edge.js';
import type { Point } from '../../src/geometry/point.js';
import type { Board, CopperLayer, Hole } from '../../src/layout/board.js';
import { run, runPython } from '../support/outside.js';

/** What a file should show, taken straight from the board. */
export interface Picture {
  readonly contours?: readonly Contour[];
  readonly discs?: readonly Circle[];
  readonly strokes?: readonly { readonly points: readonly Point[]; readonly width: number }[];
}

export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly pixel: number;
  readonly columns: number;
  readonly rows: number;
}

export interface Verdict {
  readonly lit: number;
  readonly wrong: number;
  readonly at?: Point;
}

/** A slot is 8 pixels wide, a via 10, and the narrowest gap 4. */
export const PIXEL = 0.025;
const INCH = 25.4;

export const areaPicture = (shape: Shape): Picture => ({ contours: contoursOf(shape) });

export const copperPicture = ({ ground, signal, pads }: CopperLayer): Picture => ({
  ...areaPicture([...ground, ...signal]),
  discs: pads,
});

export const holesPicture = (holes: readonly Hole[]): Picture => ({
  discs: holes.map(({ at, diameter }) => ({ centre: at, radius: diameter / 2 })),
});

export const legendPicture = ({ labels }: Board): Picture => ({
  strokes: labels.flatMap(({ strokes, penWidth }) => strokes.map((points) => ({ points, width: penWidth }))),
});

export const isolationPicture = ({ isolationSlots }: Board): Picture => ({
  strokes: isolationSlots.map(({ from, to, width }) => ({ points: [from, to], width })),
});

export function frameOf({ outline }: Board, margin: number): Frame {
  const { left, right, bottom, top } = grow(boundsOf(outline), margin);
  return {
    left,
    top,
    pixel: PIXEL,
    columns: Math.ceil((right - left) / PIXEL),
    rows: Math.ceil((top - bottom) / PIXEL),
  };
}

/** Draws a file white on black, and gives whatever gerbv had to say. */
export function gerbv(file: string, png: string, { left, top, pixel, columns, rows }: Frame): string {
  const { stdout, stderr } = run('gerbv', [
    '--export=png',
    `--output=${png}`,
    `--dpi=${Math.round(INCH / pixel)}`,
    '--border=0',
    // gerbv refuses an origin of more than 20 characters.
    `--origin=${(left / INCH).toFixed(5)}x${((top - rows * pixel) / INCH).toFixed(5)}`,
    `--window_inch=${[columns, rows].map((count) => (((count + 0.5) * pixel) / INCH).toFixed(5)).join('x')}`,
    '--background=#000000',
    '--foreground=#FFFFFFFF',
    file,
  ]);
  return stdout + stderr;
}

export const compare = (frame: Frame, pictures: readonly (Picture & { png: string })[]): Verdict[] =>
  runPython('compare_raster.py', { frame, pictures });
