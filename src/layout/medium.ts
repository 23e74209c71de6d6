import type { Dimensions } from '../design/schema.js';
import { channelHeight } from '../design/stackup.js';
import { type Millimetres, roundTo } from '../math/units.js';
import { wallShift } from '../physics/air-filled.js';
import { postWallOffset, type ViaRow } from '../physics/siw.js';
import type { Medium } from '../solver/problem.js';

/** What a technology makes of a drawn guide. */
export interface BoardMedium extends Medium {
  readonly conductivity: number;
  /** How far outside the drawn wall it lies electrically. */
  readonly wallShift: Millimetres;
  /** Diameter of the cutter that rounds the corners; 0 where nothing is milled. */
  readonly cutter: Millimetres;
}

type Build = Pick<Dimensions, 'technology' | 'stackup' | 'process'>;

export const fillingOf = ({ technology, stackup }: Build): number =>
  technology === 'siw' ? stackup.core1.permittivity : 1;

/** How far behind a solid wall a row of vias has to stand to act like it. */
export const siwOffset = (vias: ViaRow): Millimetres => roundTo(postWallOffset(vias), 4);

export function mediumOf(width: Millimetres, build: Build & Pick<Dimensions, 'vias'>): BoardMedium {
  const { technology, stackup, process, vias } = build;
  const metal = { conductivity: stackup.conductivity, roughness: stackup.roughness };
  if (technology === 'siw') {
    const { thickness: height, permittivity, lossTangent } = stackup.core1;
    const shift = roundTo(vias.offset - siwOffset(vias) + stackup.wallOffset, 5);
    return { ...metal, height, permittivity, lossTangent, wallShift: shift, cutter: 0 };
  }
  // The gap under the lid beside the channel holds prepreg up to the vias, or air up to the paste.
  const paste = technology === 'afsiw-paste';
  const height = channelHeight(stackup);
  const shift = wallShift({
    width,
    height,
    gapHeight: stackup.pp1.thickness,
    gapDepth: paste ? process.pasteKeepBack : vias.offset,
    gapPermittivity: paste ? 1 : stackup.pp1.permittivity,
  });
  return {
    ...metal,
    height,
    permittivity: 1,
    lossTangent: 0,
    wallShift: roundTo(shift + stackup.wallOffset, 5),
    cutter: process.routerDiameter,
  };
}
