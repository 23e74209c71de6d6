import { z } from 'zod';
import { length } from './fields.js';

const allowance = (meaning: string, value: number) => length(meaning, { min: 0, max: 5 }).default(value);
const limit = (meaning: string, value: number) => length(meaning, { min: 0.01, max: 10 }).default(value);

/** What the shop can do. */
export const processSchema = z.strictObject({
  routerDiameter: limit('Cutter that mills the cavity', 0.8),
  slotRouterDiameter: limit('Cutter that mills the isolation slots', 0.5),
  cavity: z
    .enum(['depth-routed', 'pre-routed'])
    .default('depth-routed')
    .describe('Mill the cavity after CORE2 is bonded to CORE3, or before'),
  plating: allowance('Copper plated on the cavity walls; the rout is larger by this much', 0.025),
  minDrill: limit('Smallest drill', 0.2),
  minHoleGap: limit('Least laminate between two holes', 0.1),
  minRing: limit('Least copper ring round a via', 0.1),
  minTrace: limit('Narrowest copper line', 0.1),
  minSpace: limit('Narrowest gap in copper', 0.1),
  minWeb: limit('Thinnest finished wall between two channels', 0.8),
  pasteKeepBack: allowance('Distance of the printed paste from channels, slots and bare holes', 0.1),
  edgeClearance: allowance('Distance of outer copper from the board edge and from bare holes', 0.25),
  innerEdgeClearance: allowance('The same for inner copper', 0.4),
});

export type Process = z.output<typeof processSchema>;
