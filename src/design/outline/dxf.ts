import { boundsOfPoints, extremesOf } from '../../geometry/bounds.js';
import type { Edge } from '../../geometry/edge.js';
import { distance, type Segment } from '../../geometry/point.js';
import type { Millimetres } from '../../math/units.js';
import { COPPER_CONDUCTIVITY } from '../../physics/guide.js';
import { brief } from '../../physics/require.js';
import { plainDocument } from '../document.js';
import { InputError, quote } from '../errors.js';
import { parseLength } from '../quantity.js';
import { applySetting } from '../settings.js';
import { channelHeight, stackupSchema } from '../stackup.js';
import { closestWord } from '../suggest.js';
import { validate } from '../validate.js';
import { type Drawing, readDrawing } from './dxf-drawing.js';
import { checkedDxfText } from './dxf-text.js';
import { HAIRLINE, OUTLINE_LIMITS } from './limits.js';
import { loopsOf, nest } from './loops.js';
import { type Outline, outlineOf } from './outline.js';
import { cutAtPorts } from './ports.js';
import { dxfSettingsSchema } from './schema.js';

const PORT_LAYERS = ['PORTS', 'PORT', 'REFERENCE_PLANES'];
const HOLES = '_HOLES';
const UNIT_FIX = "Check the drawing's unit, and give the right one with --set unit=mm, in, mil or um.";

function chooseLayer({ layers }: Drawing, key: string, asked: string | undefined, usual: string | undefined): string {
  const chosen = asked?.toUpperCase() ?? usual;
  if (chosen !== undefined && layers.includes(chosen)) return chosen;
  if (layers.length === 0) throw new InputError('The drawing has no lines or arcs.', 'Draw them in model space.');
  const what = key === 'ports' ? 'the ports' : 'the walls';
  const near = asked === undefined ? undefined : closestWord(asked, layers);
  throw new InputError(
    asked === undefined ? `No layer is known to hold ${what}.` : `Nothing is drawn on a layer ${quote(asked)}.`,
    `Name the layer of ${what} with --set ${key}=${near ?? 'NAME'}. There are ${layers.slice(0, 40).map(quote).join(', ')}.`,
  );
}

function portLines(edges: readonly Edge[], layer: string): Segment[] {
  const isLine = ({ from, to, bulge }: Edge): boolean => bulge === 0 && distance(from, to) > 4 * HAIRLINE;
  if (edges.length > 0 && edges.length <= OUTLINE_LIMITS.ports && edges.every(isLine)) {
    return edges.map(({ from, to }) => [from, to]);
  }
  throw new InputError(
    `The layer ${quote(layer)} must hold 1 to ${OUTLINE_LIMITS.ports} straight lines, one across each port.`,
    `Move all else to another layer. ${UNIT_FIX}`,
  );
}

function refuseWrongSize(edges: readonly Edge[]): void {
  const { left, right, bottom, top } = boundsOfPoints(edges.flatMap(extremesOf));
  const size = Math.max(right - left, top - bottom);
  if (!(size <= OUTLINE_LIMITS.size && size > 100 * HAIRLINE)) {
    throw new InputError(`The outline and its ports are ${brief(size)} mm across.`, UNIT_FIX);
  }
  if (Math.max(-left, right, -bottom, top) > 50 * OUTLINE_LIMITS.size) {
    throw new InputError('The outline lies more than 100 m from the origin.', 'Move it there.');
  }
}

/**
 * Reads walls from one layer of a DXF and ports from the lines of another. `settings` are `key=value` pairs; without
 * them the guide is an air channel in copper, of the standard height. `notes` say what was assumed.
 */
export async function readDxfOutline(
  bytes: Uint8Array,
  file: string,
  settings: readonly string[] = [],
): Promise<Outline & { readonly notes: readonly string[] }> {
  const usual = plainDocument({ height: channelHeight(stackupSchema.parse({})), conductivity: COPPER_CONDUCTIVITY });
  const given = validate(settings.reduce(applySetting, usual), dxfSettingsSchema);
  const drawing = readDrawing(checkedDxfText(bytes, file));
  const unit: Millimetres = given.unit === undefined ? (drawing.unit ?? 1) : parseLength(`1 ${given.unit}`);

  const portLayer = PORT_LAYERS.find((name) => drawing.layers.includes(name));
  const ports = chooseLayer(drawing, 'ports', given.ports, portLayer);
  const rest = drawing.layers.filter((name) => name !== ports && !name.endsWith(HOLES));
  const walls = chooseLayer(drawing, 'layer', given.layer, rest.length === 1 ? rest[0] : 'AIR');
  const edges = [walls, walls + HOLES].flatMap((layer) => drawing.edgesOn(layer, unit));
  const marks = drawing.edgesOn(ports, unit);
  refuseWrongSize([...edges, ...marks]);
  const lines = portLines(marks, ports);

  const outline = await outlineOf(cutAtPorts(nest(loopsOf(edges, lines)), lines), given);
  const notes = [
    `Walls are from the layer ${quote(walls)}, and ports from ${quote(ports)} in the order they were drawn.`,
    ...((given.unit ?? drawing.unit)
      ? []
      : ['The drawing names no unit, and was read as mm; --set unit=in changes that.']),
  ];
  return { ...outline, notes };
}
