import { type Bounds, boundsOf } from '../../geometry/bounds.js';
import { contoursOf, fill, flatten, type Shape } from '../../geometry/contour.js';
import type { Circle } from '../../geometry/edge.js';
import { type Point, polar } from '../../geometry/point.js';
import type { Millimetres } from '../../math/units.js';
import { rounded } from '../text.js';
import { JOG, ordinates, type Side } from './dimension.js';
import type { Box, Ink, Paper } from './paper.js';

const SCALES = [
  50, 40, 30, 25, 20, 15, 12, 10, 8, 6, 5, 4, 3.5, 3, 2.5, 2, 1.5, 1.25, 1, 0.8, 0.5, 0.4, 0.25, 0.2, 0.1,
];

/** Room on the left of a view and under it, for ordinates such as -123.456. */
const LABELS = JOG + 15;

/** How far a chord may stray from its arc on the sheet. */
const SMOOTH = 0.02;

export const ringRound = (centre: Point, radius: number, sides: number, start = 0): Point[] =>
  Array.from({ length: sides }, (_, index) => polar(centre, radius, start + (2 * Math.PI * index) / sides));

/** A window on the board from above, at the largest round scale that fits a box together with its ordinates. */
export class View {
  readonly scale: number;
  /** Where the window lies on the sheet. */
  readonly box: Box;

  constructor(
    readonly paper: Paper,
    readonly window: Bounds,
    private readonly room: Box,
    /** Whether there are ordinates on the right too, for what lies only in that half. */
    private readonly twoSided = false,
  ) {
    const [across, down] = [window.right - window.left, window.top - window.bottom];
    const free = room.width - (twoSided ? 2 : 1) * LABELS;
    const most = Math.min(free / across, (room.height - LABELS) / down);
    this.scale = SCALES.find((scale) => scale <= most) ?? most;
    const [width, height] = [across * this.scale, down * this.scale];
    const [x, y] = [room.x + LABELS + (free - width) / 2, room.y + (room.height - LABELS - height) / 2];
    this.box = { x, y, width, height };
  }

  get scaleName(): string {
    return this.scale >= 1 ? `${this.scale}:1` : `1:${rounded(1 / this.scale, 2)}`;
  }

  place([x, y]: Point): Point {
    return [this.box.x + (x - this.window.left) * this.scale, this.box.y + (this.window.top - y) * this.scale];
  }

  shows({ left, right, bottom, top }: Bounds): boolean {
    const { window } = this;
    return left <= window.right && right >= window.left && bottom <= window.top && top >= window.bottom;
  }

  shape(shape: Shape, ink: Ink): void {
    const rings = contoursOf(shape)
      .filter((contour) => this.shows(boundsOf([fill(contour)])))
      .map((contour) => flatten(contour, SMOOTH / this.scale).map((point) => this.place(point)));
    this.paper.path(rings, true, ink);
  }

  circles(circles: readonly Circle[], ink: Ink): void {
    const rings = circles
      .filter(({ centre: [x, y], radius }) =>
        this.shows({ left: x - radius, right: x + radius, bottom: y - radius, top: y + radius }),
      )
      .map(({ centre, radius }) => {
        const sides = Math.max(8, Math.ceil(Math.PI * Math.sqrt((radius * this.scale) / (2 * SMOOTH))));
        return ringRound(this.place(centre), radius * this.scale, sides);
      });
    this.paper.path(rings, true, ink);
  }

  /** The x of some points and the y of others, counted from `datum`; the most important first. */
  ordinates(xs: readonly Point[], ys: readonly Point[], datum: Point = [0, 0]): void {
    const { box, room, paper, window } = this;
    const write = (points: readonly Point[], side: Side, edge: number, limits: Point): void => {
      const axis = side === 'under' ? 0 : 1;
      const isNearer = (a: Point, b: Point): boolean => (side === 'right' ? a[0] > b[0] : a[1 - axis] < b[1 - axis]);
      // Of points with one ordinate, the nearest to the label has the witness line, so that it crosses little.
      const labelled = points
        .map((point) =>
          points.reduce(
            (best, other) => (isLevel(other[axis], point[axis]) && isNearer(other, best) ? other : best),
            point,
          ),
        )
        .map((point) => ({ at: this.place(point), text: `${rounded(point[axis] - datum[axis], 3)}` }));
      ordinates(paper, labelled, side, edge, limits);
    };
    const middle = this.twoSided ? (window.left + window.right) / 2 : Infinity;
    const isLeft = ([, y]: Point): boolean => ys.some((other) => other[0] <= middle && isLevel(other[1], y));
    const limits: Point = [room.y + 2, box.y + box.height + 3];
    write(xs, 'under', box.y + box.height, [box.x - 3, room.x + room.width - 2]);
    write(ys.filter(isLeft), 'left', box.x, limits);
    write(
      ys.filter((point) => !isLeft(point)),
      'right',
      box.x + box.width,
      limits,
    );
  }
}

export const isLevel = (a: Millimetres, b: Millimetres): boolean => Math.abs(a - b) < 5e-4;
