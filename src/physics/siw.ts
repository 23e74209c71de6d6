import type { Gigahertz, Millimetres } from '../math/units.js';
import { guideWavelength } from './guide.js';
import { brief, requirePositive, requireWhole } from './require.js';

export interface ViaRow {
  readonly diameter: Millimetres;
  readonly pitch: Millimetres;
}

export interface ViaLimits {
  readonly maxDiameter: Millimetres;
  readonly maxPitch: Millimetres;
}

function requireViaRow({ diameter, pitch }: ViaRow): void {
  requirePositive({ viaDiameter: diameter, viaPitch: pitch });
  if (pitch <= diameter) {
    throw new RangeError(`Vias of ${brief(diameter)} mm run into each other at a pitch of ${brief(pitch)} mm.`);
  }
}

/** The solid-walled guide that stands for two via rows, `rowSpacing` apart centre to centre (eq. 2.25). */
export function siwEffectiveWidth(rowSpacing: Millimetres, vias: ViaRow): Millimetres {
  requirePositive({ rowSpacing });
  requireViaRow(vias);
  const { diameter, pitch } = vias;
  if (rowSpacing <= diameter) {
    throw new RangeError(`Rows of ${brief(diameter)} mm vias leave no guide when ${brief(rowSpacing)} mm apart.`);
  }
  return rowSpacing - (1.08 * diameter ** 2) / pitch + (0.1 * diameter ** 2) / rowSpacing;
}

/** The distance between via rows, centre to centre, that gives `effectiveWidth`: the larger root of eq. 2.25. */
export function siwRowSpacing(effectiveWidth: Millimetres, vias: ViaRow): Millimetres {
  requirePositive({ effectiveWidth });
  requireViaRow(vias);
  const { diameter, pitch } = vias;
  const sum = effectiveWidth + (1.08 * diameter ** 2) / pitch;
  const rowSpacing = (sum + Math.sqrt(sum ** 2 - 0.4 * diameter ** 2)) / 2;
  if (!(rowSpacing > diameter)) {
    throw new RangeError(`A guide ${brief(effectiveWidth)} mm wide is too narrow for ${brief(diameter)} mm vias.`);
  }
  return rowSpacing;
}

/**
 * How far in front of a row of posts the solid wall stands that acts like it. The terms are those of a line charge, a
 * dipole and a quadrupole in each post, the last with a fitted denominator. Eq. 2.25 puts the wall about a fortieth
 * of the pitch further back, which costs a matrix tens of degrees.
 */
export function postWallOffset(vias: ViaRow): Millimetres {
  requireViaRow(vias);
  const x = (Math.PI * vias.diameter) / (2 * vias.pitch);
  return (vias.pitch / (2 * Math.PI)) * (Math.log(2 * x) + x ** 2 / (1 + x ** 2 / 3) + x ** 4 / (18 + 0.75 * x ** 4));
}

/** The largest via that reflects little (eq. 2.26, 2.28), and the largest pitch of these vias that seals (eq. 2.27). */
export function viaLimits(
  effectiveWidth: Millimetres,
  diameter: Millimetres,
  frequency: Gigahertz,
  permittivity: number,
): ViaLimits {
  requirePositive({ viaDiameter: diameter });
  return { maxDiameter: guideWavelength(effectiveWidth, frequency, permittivity) / 5, maxPitch: 2 * diameter };
}

/** The largest via for every frequency up to the cutoff of TEm0 (eq. 2.29). */
export function maxViaDiameterBelowMode(effectiveWidth: Millimetres, m = 2): Millimetres {
  requirePositive({ effectiveWidth });
  requireWhole(2, { modeIndex: m });
  return (2 * effectiveWidth) / (5 * Math.sqrt(m * m - 1));
}
