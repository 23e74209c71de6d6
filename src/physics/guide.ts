import type { Gigahertz, Millimetres, Ohms } from '../math/units.js';
import { DECIBELS_PER_NEPER } from '../math/units.js';
import { brief, requireAtLeast, requirePositive, requireWhole } from './require.js';

/** In mm·GHz. */
export const SPEED_OF_LIGHT = 299.792458;
export const FREE_SPACE_IMPEDANCE: Ohms = 376.730313668;
/** Annealed copper, in S/m. */
export const COPPER_CONDUCTIVITY = 5.8e7;

/** A rectangular guide with solid walls: a, b and the relative permittivity of what fills it. */
export interface Guide {
  readonly width: Millimetres;
  readonly height: Millimetres;
  readonly permittivity: number;
}

export interface Mode {
  readonly kind: 'TE' | 'TM';
  /** Half-waves across the width. */
  readonly m: number;
  /** Half-waves across the height. */
  readonly n: number;
  readonly cutoff: Gigahertz;
}

/** In free space. */
export function wavelength(frequency: Gigahertz): Millimetres {
  requirePositive({ frequency });
  return SPEED_OF_LIGHT / frequency;
}

/** In rad/mm. */
export function wavenumber(frequency: Gigahertz, permittivity = 1): number {
  requireAtLeast(1, { permittivity });
  return (2 * Math.PI * Math.sqrt(permittivity)) / wavelength(frequency);
}

/** Of TEmn, and of TMmn where that exists (eq. 2.15, 2.24). */
export function cutoffFrequency({ width, height, permittivity }: Guide, m = 1, n = 0): Gigahertz {
  requirePositive({ width, height });
  requireAtLeast(1, { permittivity });
  requireWhole(0, { modeIndex: m });
  requireWhole(0, { modeIndex: n });
  if (m + n === 0) throw new RangeError('A hollow guide has no mode with m = n = 0.');
  return (SPEED_OF_LIGHT / (2 * Math.sqrt(permittivity))) * Math.hypot(m / width, n / height);
}

/** The first `count` modes by rising cutoff; TE comes before the TM mode that shares its cutoff. */
export function lowestModes(guide: Guide, count: number): Mode[] {
  requireWhole(1, { modeCount: count });
  const modes: Mode[] = [];
  for (let n = 0; n <= count; n++) {
    // A mode comes after every mode with no larger m and n, which bounds the search.
    for (let m = n === 0 ? 1 : 0; (m + 1) * (n + 1) - 1 <= count; m++) {
      const cutoff = cutoffFrequency(guide, m, n);
      modes.push({ kind: 'TE', m, n, cutoff });
      if (m > 0 && n > 0) modes.push({ kind: 'TM', m, n, cutoff });
    }
  }
  return modes.sort((first, second) => first.cutoff - second.cutoff).slice(0, count);
}

/** β of TEm0 in rad/mm (eq. 2.13). Throws at or below cutoff. */
export function phaseConstant(width: Millimetres, frequency: Gigahertz, permittivity = 1, m = 1): number {
  requirePositive({ width });
  requireWhole(1, { modeIndex: m });
  const k = wavenumber(frequency, permittivity);
  const transverse = (m * Math.PI) / width;
  if (k <= transverse) {
    throw new RangeError(
      `TE${m}0 does not propagate at ${brief(frequency)} GHz in a guide ${brief(width)} mm wide: its cutoff is ` +
        `${brief((frequency * transverse) / k)} GHz. The guide must be wider than ${brief((m * Math.PI) / k)} mm.`,
    );
  }
  return Math.sqrt(k * k - transverse * transverse);
}

/** Of TE10 (eq. 2.14). */
export function guideWavelength(width: Millimetres, frequency: Gigahertz, permittivity = 1): Millimetres {
  return (2 * Math.PI) / phaseConstant(width, frequency, permittivity);
}

/** The ratio of the transverse fields of any propagating mode: ηk/β for TE, ηβ/k for TM. */
export function waveImpedance(guide: Guide, frequency: Gigahertz, { kind, m, n }: Omit<Mode, 'cutoff'>): Ohms {
  requirePositive({ frequency });
  if (kind === 'TM' && m * n === 0) throw new RangeError('A TM mode needs both m and n of at least 1.');
  const cutoff = cutoffFrequency(guide, m, n);
  if (frequency <= cutoff) {
    throw new RangeError(
      `${kind}${m}${n} does not propagate at ${brief(frequency)} GHz: its cutoff is ${brief(cutoff)} GHz.`,
    );
  }
  const slowness = Math.sqrt(1 - (cutoff / frequency) ** 2);
  return (FREE_SPACE_IMPEDANCE / Math.sqrt(guide.permittivity)) * (kind === 'TE' ? 1 / slowness : slowness);
}

/** The power-voltage impedance of TE10 (eq. 4.22). */
export function guideImpedance(guide: Guide, frequency: Gigahertz): Ohms {
  return ((2 * guide.height) / guide.width) * waveImpedance(guide, frequency, { kind: 'TE', m: 1, n: 0 });
}

/** For a non-magnetic metal of `conductivity` S/m. */
export function skinDepth(frequency: Gigahertz, conductivity: number): Millimetres {
  requirePositive({ conductivity });
  // δ² = 2/(ωμσ), with ωμ = kη and σ in S/mm.
  return Math.sqrt(2 / (wavenumber(frequency) * FREE_SPACE_IMPEDANCE * conductivity * 1e-3));
}

/** Hammerstad's factor: how much more a metal of this root mean square roughness loses than a smooth one. */
export const roughnessFactor = (roughness: Millimetres, depth: Millimetres): number =>
  1 + (2 / Math.PI) * Math.atan(1.4 * (roughness / depth) ** 2);

/** TE10 loss in four smooth walls, in dB/mm, by the power-loss method. */
export function wallLoss(guide: Guide, frequency: Gigahertz, conductivity: number = COPPER_CONDUCTIVITY): number {
  const { width, height, permittivity } = guide;
  requirePositive({ height });
  const beta = phaseConstant(width, frequency, permittivity);
  const floorAndLid = wavenumber(frequency, permittivity) ** 2 / height;
  const sides = (2 * Math.PI ** 2) / width ** 3;
  return (DECIBELS_PER_NEPER * skinDepth(frequency, conductivity) * (floorAndLid + sides)) / (2 * beta);
}

/** TE10 loss in the filling, in dB/mm. */
export function dielectricLoss({ width, permittivity }: Guide, frequency: Gigahertz, lossTangent: number): number {
  requireAtLeast(0, { lossTangent });
  const beta = phaseConstant(width, frequency, permittivity);
  return (DECIBELS_PER_NEPER * wavenumber(frequency, permittivity) ** 2 * lossTangent) / (2 * beta);
}
