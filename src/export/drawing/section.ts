import type { Point } from '../../geometry/point.js';
import type { Board, StackLayer } from '../../layout/board.js';
import type { Millimetres } from '../../math/units.js';
import { hasCavity, hasHoles } from '../fab/facts.js';
import type { Work } from '../fab/sequence.js';
import type { Box, Paper } from './paper.js';

type Range = readonly [from: number, to: number];

export const MATERIALS: Readonly<Record<StackLayer['kind'] | 'plating' | 'resist' | 'mask', string>> = {
  copper: '#d9893d',
  core: '#c5d8ae',
  prepreg: '#efe7a8',
  paste: '#77706a',
  plating: '#9c3d10',
  resist: '#3b6fd4',
  mask: '#1f7a45',
};

/** Where things stand across the section, from 0 to 1. It shows one of everything, and is no real cut. */
export const ACROSS = {
  channel: [0.27, 0.67],
  slot: [0.4, 0.46],
  vent: [0.56, 0.59],
  isolation: [0.87, 0.94],
  wallVias: [0.16, 0.78],
  groundVias: [0.1],
  via: 0.045,
  plating: 0.012,
  keepBack: 0.035,
  step: 0.07,
} as const;

/** Layers by their index in the stack-up. */
export const [LID_COPPER, BOND, CORE_TOP, CORE_BOTTOM, FLOOR] = [2, 3, 4, 6, 8];

const widened = ([from, to]: Range, by: number): Range => [from - by, to + by];

/** A section of the board after some of the work. Thin layers are drawn thicker than they are. */
export class Section {
  private readonly tops: number[] = [];
  private readonly heights: number[];
  private readonly buried: boolean;

  constructor(
    private readonly paper: Paper,
    private readonly board: Board,
    private readonly box: Box,
    private readonly done: ReadonlySet<Work>,
    /** Share of the height that is kept for the gaps between parts not yet bonded. */
    apart = 0,
  ) {
    this.buried = hasCavity(board);
    const weights = board.stack.map(({ thickness }) => Math.sqrt(thickness));
    const unit = (box.height * (1 - apart)) / weights.reduce((sum, weight) => sum + weight, 0);
    this.heights = weights.map((weight) => weight * unit);
    const open = [...(done.has('close') ? [] : [BOND]), ...(done.has('bond') ? [] : [FLOOR])];
    let y = box.y + box.height;
    for (let index = board.stack.length - 1; index >= 0; index--) {
      y -= this.heights[index];
      this.tops[index] = y;
      if (open.includes(index)) y -= (box.height * apart) / 2;
    }
  }

  x(across: number): number {
    return this.box.x + across * this.box.width;
  }

  /** The height on the sheet of a layer's top, or of a fraction of the way down it. */
  y(index: number, fraction = 0): number {
    return this.tops[index] + fraction * this.heights[index];
  }

  /** The height on the sheet of a depth under the top of the channel core. */
  atDepth(depth: Millimetres): number {
    const { stack } = this.board;
    const height = stack[CORE_TOP].bottom + stack[CORE_TOP].thickness - depth;
    const found = stack.findIndex(({ bottom }) => bottom <= height + 1e-6);
    return this.y(found, 1 - (height - stack[found].bottom) / stack[found].thickness);
  }

  get vias(): readonly number[] {
    return this.board.viaWalls.length > 0 ? ACROSS.wallVias : ACROSS.groundVias;
  }

  private fill([from, to]: Range, top: number, bottom: number, fill = '#ffffff'): void {
    this.paper.box({ x: this.x(from), y: top, width: this.x(to) - this.x(from), height: bottom - top }, { fill });
  }

  /** A little more than the layer, so that no hairline of it shows. */
  private clear(range: Range, index: number): void {
    this.fill(range, this.y(index) - (index === 0 ? 0.1 : 0), this.y(index, 1));
  }

  /** The milled profile, from the left rim to the right, `inset` into the air. */
  private profile(inset: number): Point[] {
    const { pockets } = this.board.cavity;
    const [left, right] = widened(ACROSS.channel, ACROSS.plating - inset);
    const lift = inset * this.box.width;
    const floors = pockets.map(({ depth }) => this.atDepth(depth) - lift);
    const edge = (index: number): number => this.x(left + (index * ACROSS.step) / Math.max(1, pockets.length - 1));
    const rim = this.y(CORE_TOP) - (inset > 0 ? 0 : 0.1);
    return [
      [edge(0), rim],
      ...floors.flatMap((floor, index): Point[] => [
        [edge(index), floor],
        [index === floors.length - 1 ? this.x(right) : edge(index + 1), floor],
      ]),
      [this.x(right), rim],
    ];
  }

  private drawCavity(): void {
    const { board, done, paper } = this;
    if (!done.has('mill') && board.cavity.pockets.length === 1) {
      this.fill(
        ACROSS.channel,
        this.y(CORE_BOTTOM),
        this.y(CORE_BOTTOM, 1),
        done.has('bond') ? MATERIALS.prepreg : undefined,
      );
    }
    if (done.has('mill'))
      paper.path([this.profile(0)], true, { fill: done.has('plate') ? MATERIALS.plating : '#ffffff' });
    if (done.has('plate')) {
      const air = this.profile(ACROSS.plating);
      const rim = this.y(CORE_TOP) - 0.2;
      paper.path([[[air[0][0], rim], ...air, [air[air.length - 1][0], rim]]], true, { fill: '#ffffff' });
    }
    if (done.has('etch') && !done.has('lay-up')) {
      paper.line(this.profile(1.5 * ACROSS.plating), {
        stroke: MATERIALS.resist,
        width: ACROSS.plating * this.box.width,
      });
    }
    if (done.has('lay-up')) this.clear(widened(ACROSS.channel, board.paste.length > 0 ? ACROSS.keepBack : 0), BOND);
  }

  private drawOutside(): void {
    const { board, done, buried } = this;
    const last = board.stack.length - 1;
    const [top, bottom] = [this.y(0), this.y(last, 1)];
    const film = Math.min(0.6 * this.heights[0], 1.5);
    if (done.has('outer') && buried) this.clear(widened(ACROSS.channel, ACROSS.keepBack), 0);
    if (done.has('outer') && !buried && board.slots.length > 0) this.clear(ACROSS.slot, 0);
    if (done.has('finish')) {
      const [from, to] = widened(ACROSS.channel, 2 * ACROSS.keepBack);
      for (const range of [
        [0, from],
        [to, 1],
      ] as const)
        this.fill(range, top - film, top, MATERIALS.mask);
      this.fill([0, 1], bottom, bottom + film, MATERIALS.mask);
    }
    for (const centre of done.has('drill') ? this.vias : []) {
      const hole = widened([centre, centre], ACROSS.via / 2);
      this.fill(hole, top, bottom, MATERIALS.plating);
      this.fill(widened(hole, -ACROSS.plating), top - 0.1, bottom + 0.1);
    }
    if (done.has('vent') && hasHoles(board, 'vent')) this.fill(ACROSS.vent, top, this.y(BOND, 0.5));
    if (done.has('rout') && buried && board.isolationSlots.length > 0)
      this.fill(ACROSS.isolation, top - 2, this.y(FLOOR));
  }

  draw(): void {
    const { board, done, buried } = this;
    // The lid is shown when it is etched, and then waits out of sight until the lay-up.
    const lidAway = buried && !done.has('lay-up') && done.size > 1;
    const isShown = (index: number): boolean => (index === BOND ? done.has('lay-up') : index > BOND || !lidAway);
    for (const [index, { kind }] of board.stack.entries()) {
      if (isShown(index)) this.fill([0, 1], this.y(index), this.y(index, 1), MATERIALS[kind]);
    }
    if (buried && !lidAway && board.slots.length > 0) this.clear(ACROSS.slot, LID_COPPER);
    if (buried) this.drawCavity();
    this.drawOutside();
  }
}
