import type { Dimensions } from '../design/schema.js';
import { type Millimetres, roundTo } from '../math/units.js';
import type { StackLayer } from './board.js';

type Unplaced<Layer = StackLayer> = Layer extends unknown ? Omit<Layer, 'bottom'> : never;

/** The layers with their heights, top down. */
export function stackOf({ stackup, technology }: Dimensions): StackLayer[] {
  const copper = (name: 'm1' | 'm2' | 'm3' | 'm4' | 'm5' | 'm6'): Unplaced => ({
    name: name.toUpperCase(),
    kind: 'copper',
    material: 'Copper',
    thickness: stackup[name],
  });
  const dielectric = (name: 'core1' | 'core2' | 'core3' | 'pp1' | 'pp2'): Unplaced => ({
    name: name.toUpperCase(),
    kind: name.startsWith('core') ? 'core' : 'prepreg',
    ...stackup[name],
  });
  const paste: Unplaced = { name: 'PASTE', kind: 'paste', material: 'Copper paste', thickness: stackup.pp1.thickness };
  const layers = [
    ...[copper('m1'), dielectric('core1'), copper('m2')],
    technology === 'afsiw-paste' ? paste : dielectric('pp1'),
    ...[copper('m3'), dielectric('core2'), copper('m4')],
    dielectric('pp2'),
    ...[copper('m5'), dielectric('core3'), copper('m6')],
  ];
  if (technology === 'siw') layers.splice(3);
  return layers.map((layer, index) => ({ ...layer, bottom: thicknessOf(layers.slice(index + 1)) }));
}

export const thicknessOf = (layers: readonly { readonly thickness: Millimetres }[]): Millimetres =>
  roundTo(
    layers.reduce((sum, { thickness }) => sum + thickness, 0),
    9,
  );
