import { z } from 'zod';
import { length, ratio } from './fields.js';

const foil = (meaning: string, thickness: number) => length(meaning, { max: 0.5 }).default(thickness);

const dielectric = (meaning: string, material: string, thickness: number, permittivity: number, lossTangent: number) =>
  z
    .strictObject({
      material: z.string().max(200).default(material).describe('Name for the shop; it changes no size'),
      thickness: length('Finished thickness', { min: 0.01, max: 10 }).default(thickness),
      permittivity: ratio('Dk at the design frequency', { min: 1, max: 30 }).default(permittivity),
      lossTangent: ratio('Df at the design frequency', { max: 0.2 }).default(lossTangent),
    })
    .prefault({})
    .describe(meaning);

/** The eleven layers, top down. The defaults are the published stack-up, with CORE1 as measured at 60 GHz. */
export const stackupSchema = z.strictObject({
  m1: foil('Top copper: the microstrip', 0.048),
  core1: dielectric(
    'The lid and the microstrip substrate; in siw, which has only M1, CORE1 and M2, the filling',
    'Low-loss laminate',
    0.127,
    3.16,
    0.004,
  ),
  m2: foil('Copper under the lid: carries the slots', 0.035),
  pp1: dielectric('Bond under the lid; in afsiw-paste, copper paste of this thickness', 'Prepreg', 0.0762, 4.1, 0.016),
  m3: foil('Top copper of the channel core', 0.042),
  core2: dielectric('The core that the channels are cut through', 'FR-4', 0.508, 4.1, 0.016),
  m4: foil('Bottom copper of the channel core', 0.042),
  pp2: dielectric('Bond above the floor', 'Prepreg', 0.0762, 4.1, 0.016),
  m5: foil('Copper floor of the channels', 0.035),
  core3: dielectric('The base', 'FR-4', 0.127, 4.1, 0.016),
  m6: foil('Bottom copper', 0.048),
  conductivity: ratio('Conductivity of the copper', { min: 1e5, max: 1e9 }, 'S/m').default(5.8e7),
  roughness: length('Root mean square roughness of the copper inside the guide', { min: 0, max: 0.02 }).default(0),
});

export type Stackup = z.output<typeof stackupSchema>;

/** The channel runs from M2's underside to M5's top. */
export function channelHeight({ pp1, m3, core2, m4, pp2 }: Stackup): number {
  return Number((pp1.thickness + m3 + core2.thickness + m4 + pp2.thickness).toFixed(9));
}
