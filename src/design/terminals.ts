import { z } from 'zod';
import { length, lengths } from './fields.js';

/** What lies at the two ends of the matrix: antennas on one side; feeds, lines and launches on the other. */

export const arraySchema = z.strictObject({
  slots: z.int().min(1).max(16).default(4).describe('Slots in each antenna'),
  pitch: length('Distance between antennas').optional(),
  slotLength: lengths('Length of the slots: one value, or one each, counted from the short').optional(),
  slotWidth: length('Width of the slots').optional(),
  offset: lengths('Distance of the slots from the centre line, on alternate sides: one value, or one each', {
    min: 0,
  }).optional(),
  spacing: lengths('Distance between slot centres: one value, or one for each gap').optional(),
  shortDistance: length('From the centre of the last slot to the short').optional(),
  lead: length('From the end of the matrix to the centre of the nearest slot').optional(),
  isolation: z.enum(['slot', 'vias', 'none']).optional().describe('What stands between neighbouring antennas'),
  isolationWidth: length('Width of a routed isolation slot').optional(),
});

export const feedSchema = z.strictObject({
  lineWidth: length('Width of the microstrip').optional(),
  slotLength: length('Length of the coupling slot, across the guide').optional(),
  slotWidth: length('Width of the coupling slot').optional(),
  slotInset: length('From the short to the centre of the slot').optional(),
  stubLength: length('From the centre of the slot to the open end of the line').optional(),
  length: length('Length of guide from the short to the matrix').optional(),
  step: z
    .strictObject({ height: length('Rise of the floor'), length: length('Length of the step from the short') })
    .nullable()
    .optional()
    .describe('A raised floor under the slot, or null for a flat one'),
});

export const fanoutSchema = z.strictObject({
  pitch: length('Distance between launches').optional(),
  radius: length('Bend radius of the lines').optional(),
  clearance: length('Distance of the top ground from the lines').optional(),
});

export const launchSchema = z.strictObject({
  kind: z.enum(['end-launch', 'probe']).default('end-launch').describe('A clamp-on connector, or a GSG probe'),
  connector: z
    .strictObject({
      bodyWidth: length('Width of the connector block').default(12.7),
      bodyDepth: length('How far the block reaches over the board').default(5.6),
      holeDiameter: length('Diameter of the two screw holes').default(1.98),
      holeSpacing: length('Distance between the screw holes').default(9.53),
      holeSetback: length('From the board edge to the screw holes').default(2.79),
      padWidth: length('Width of the line under the pin').optional(),
      gap: length('From that line to the ground on each side').optional(),
      edgeGap: length('From the board edge to the copper', { min: 0 }).default(0.05),
    })
    .prefault({})
    .describe("A 1.85 mm end-launch connector. Check every size against the vendor's drawing"),
  probe: z
    .strictObject({
      pitch: length('From the signal tip to each ground tip').default(0.25),
      padWidth: length('Width of the signal pad').default(0.15),
      gap: length('From the signal pad to the ground pads').default(0.1),
      padLength: length('Length of the pads').default(0.4),
    })
    .prefault({})
    .describe('Pads for a ground-signal-ground probe'),
});
