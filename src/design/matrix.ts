import { z } from 'zod';
import { length } from './fields.js';

const steps = (width: string) =>
  z
    .array(
      z.strictObject({
        width: length(width).optional(),
        length: length('Length of the step, centred on the part').optional(),
      }),
    )
    .max(32)
    .describe('Wall steps, longest first; each lies inside the one before');

const hybrid = (meaning: string) =>
  z
    .strictObject({
      length: length('Length from port to port').optional(),
      opening: length('Length over which the common wall is removed').optional(),
      steps: steps('Distance between the outer walls over the step').optional(),
    })
    .prefault({})
    .describe(meaning);

const shifter = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('stub').describe('A widened guide with a shorted stub, both on its outer side'),
    width: length('Width of the widened guide (a)').optional(),
    shoulder: length('Length of the widened guide on each side of the stub (L1)', { min: 0 }).optional(),
    stubWidth: length('Width of the stub, along the guide (a2)').optional(),
    stubDepth: length('Depth of the stub from the widened wall (L2)', { min: 0 }).optional(),
  }),
  z.strictObject({
    kind: z.literal('stepped').describe('A guide of changed width, in one step or several'),
    align: z
      .enum(['outward', 'centred'])
      .optional()
      .describe('Move only the wall that faces away from the axis of the matrix, or both walls'),
    steps: steps('Width of the guide over the step').optional(),
  }),
  z.strictObject({
    kind: z.literal('curved').describe('A guide of unchanged width that swings outward and back on four equal arcs'),
    run: length('Length that the arcs take up, along the matrix').optional(),
    swing: length('How far the middle lies outside the lane').optional(),
  }),
]);

export const matrixSchema = z.strictObject({
  order: z.literal([2, 4, 8, 16]).default(4).describe('Number of inputs, outputs and beams'),
  pitch: length('Distance between lanes; if absent, that of the array, or wider from order 8 on').optional(),
  coupler: hybrid('The 3 dB short-slot coupler'),
  crossover: hybrid('The 0 dB short-slot coupler; every shifter has its length'),
  shifters: z
    .record(z.string(), shifter)
    .prefault({})
    .describe('Shifters by name: lane and delay behind the crossover in degrees, as outer45, inner0 or inner22p5'),
  fanIn: z
    .strictObject({
      length: length('Length from port to port').optional(),
      widths: z
        .array(length('Width of the bends'))
        .max(8)
        .optional()
        .describe('One for each lane of a half, outermost first'),
    })
    .nullable()
    .optional()
    .describe("Equal-phase bends from the matrix's pitch to the array's, or null where the two are the same"),
});
