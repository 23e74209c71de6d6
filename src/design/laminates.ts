export interface Laminate {
  readonly material: string;
  readonly permittivity: number;
  readonly lossTangent: number;
}

/** Figures at 10 GHz; docs/fabrication.md names their sources. Stored designs rely on them: add, but do not change. */
export const LAMINATES: Readonly<Record<string, Laminate>> = {
  RT5880: { material: 'Rogers RT/duroid 5880', permittivity: 2.2, lossTangent: 0.0009 },
  RO3003: { material: 'Rogers RO3003', permittivity: 3.0, lossTangent: 0.0011 },
  RO3035: { material: 'Rogers RO3035', permittivity: 3.5, lossTangent: 0.0017 },
  RO4003C: { material: 'Rogers RO4003C', permittivity: 3.55, lossTangent: 0.0027 },
  RO4350B: { material: 'Rogers RO4350B', permittivity: 3.66, lossTangent: 0.0037 },
  RO3006: { material: 'Rogers RO3006', permittivity: 6.15, lossTangent: 0.002 },
};
