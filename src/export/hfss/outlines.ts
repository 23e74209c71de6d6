import { drawnSolids, extentOf } from '../../model/hand-off.js';
import type { Material, Model, Solid } from '../../model/model.js';
import { dxf } from '../cad/dxf.js';
import { holesLayerName, type Layer } from '../layers.js';
import { numbers } from '../script-text.js';
import { fromLines } from '../text.js';

/** The three colour words that Ansys's own example of a .tech file uses. */
const COLOURS: Record<Material['kind'], { readonly word: string; readonly hex: string }> = {
  metal: { word: 'purple', hex: '#a020f0' },
  dielectric: { word: 'green', hex: '#00a000' },
  air: { word: 'blue', hex: '#0000ff' },
};

const layerOf = (solid: Solid): Layer => ({
  name: solid.name,
  meaning: solid.material.name,
  colour: COLOURS[solid.material.kind].hex,
  shape: solid.kind === 'prism' ? solid.shape : [],
  circles: solid.kind === 'prism' ? [] : solid.circles,
  lines: [],
});

/** The outline of each solid on a layer of its name, for those who import by hand. */
export const outlinesDxf = (model: Model): string => dxf(drawnSolids(model).map(layerOf), extentOf(model.solids));

/** The layer map that gives each layer of that DXF its elevation and thickness. */
export function techFile(model: Model): string {
  const rows = drawnSolids(model).flatMap((solid) => {
    const { name, material, bottom, top } = solid;
    const hasHoles = layerOf(solid).shape.some(({ holes }) => holes.length > 0);
    const place = `${COLOURS[material.kind].word} ${numbers(bottom.z, top.z - bottom.z)}`;
    return [name, ...(hasHoles ? [holesLayerName(name)] : [])].map((layer) => `${layer} ${place}`);
  });
  return fromLines(['units mm', '//Layer_Name Color Elevation Thickness', ...rows]);
}
