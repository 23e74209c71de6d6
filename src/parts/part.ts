import type { Contour } from '../geometry/contour.js';
import type { Point } from '../geometry/point.js';
import type { Millimetres } from '../math/units.js';

/** Where a part joins another. */
export interface Port {
  readonly at: Point;
  /** Unit vector pointing out of the part. */
  readonly facing: Point;
  readonly width: Millimetres;
  readonly medium: 'guide' | 'microstrip';
}

/** What an area of a part stands for. The layout turns these into layers, as the technology requires. */
export type AreaRole =
  /** Air, drawn with square corners; the cutter rounds them. */
  | 'channel'
  /** Etched in the lid of the channel. */
  | 'feed-slot'
  | 'radiating-slot'
  /** Signal copper on the top layer. */
  | 'trace'
  /** No top ground and no solder mask. */
  | 'clearing'
  /** Ground on every layer, whatever the clearings and the edge clearance say, with no mask. */
  | 'ground'
  /** Taken by something that is fixed to the board, such as a connector. */
  | 'body';

export type Feature =
  | { readonly kind: AreaRole; readonly contour: Contour }
  | { readonly kind: 'floor-step'; readonly contour: Contour; readonly height: Millimetres }
  | { readonly kind: 'isolation-slot'; readonly from: Point; readonly to: Point; readonly width: Millimetres }
  /** Vias along a line, wherever others do not stand already. */
  | { readonly kind: 'via-row'; readonly from: Point; readonly to: Point }
  | { readonly kind: 'ground-via' | 'screw-hole' | 'vent'; readonly at: Point; readonly diameter: Millimetres }
  | { readonly kind: 'label'; readonly at: Point; readonly text: string }
  /** The board must end here, on the side that `facing` points to. */
  | { readonly kind: 'board-edge'; readonly at: Point; readonly facing: Point };

/** Shapes and named ports, made by a function of the part's sizes. */
export interface Part<PortName extends string = string> {
  readonly kind: string;
  /** The sizes it was made from, for reports. */
  readonly sizes: Readonly<Record<string, unknown>>;
  readonly ports: Readonly<Record<PortName, Port>>;
  readonly features: readonly Feature[];
}

/** Parts run along +x: an input faces west and an output east. */
export const WEST: Point = [-1, 0];
export const EAST: Point = [1, 0];

export const guidePort = (at: Point, facing: Point, width: Millimetres): Port => ({
  at,
  facing,
  width,
  medium: 'guide',
});

export const linePort = (at: Point, facing: Point, width: Millimetres): Port => ({
  at,
  facing,
  width,
  medium: 'microstrip',
});
