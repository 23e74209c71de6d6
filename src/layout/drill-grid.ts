import { type Point, rounded } from '../geometry/point.js';

/** Drill files hold four decimals. A place is rounded before it is measured, so that limits hold for it as drilled. */
export const onDrillGrid = (point: Point): Point => rounded(point, 4);
