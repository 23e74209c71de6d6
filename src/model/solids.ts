import { intersect, subtract, union } from '../geometry/boolean.js';
import { fill, type Shape } from '../geometry/contour.js';
import type { Circle } from '../geometry/edge.js';
import { disc } from '../geometry/figures.js';
import { locate } from '../geometry/locate.js';
import { offset } from '../geometry/offset.js';
import type { Board, Hole, PlacedPart, StackLayer } from '../layout/board.js';
import { crop } from './crop.js';
import type { StackLevels } from './levels.js';
import type { Heights, Material, Prism, Solid } from './model.js';
import { airIn, pieceOf } from './piece.js';
import { apronShape, leadShape, type Window } from './window.js';

/** What the solids of a scope are cut from. */
export interface Source {
  readonly board: Board;
  readonly parts: readonly PlacedPart[];
  readonly window: Window;
  readonly levels: StackLevels;
}

export const AIR: Material = { name: 'air', kind: 'air' };

export const metal = ({ dimensions }: Board, name = 'copper'): Material => ({
  name,
  kind: 'metal',
  conductivity: dimensions.stackup.conductivity,
});

function materialOf(board: Board, layer: StackLayer): Material {
  if (!('permittivity' in layer)) return metal(board, layer.kind);
  const { name, permittivity, lossTangent } = layer;
  return { name, kind: 'dielectric', permittivity, lossTangent };
}

const prism = (name: string, material: Material, shape: Shape, { bottom, top }: Heights): Prism => ({
  kind: 'prism',
  name,
  material,
  shape,
  bores: [],
  bottom,
  top,
});

const discs = (circles: readonly Circle[]): Shape => circles.map((circle) => fill(disc(circle)));

const without = (shape: Shape, ...tools: readonly Shape[]): Shape =>
  tools.every((tool) => tool.length === 0) ? shape : subtract(shape, ...tools);

/** The few vias that break through an edge of the shape are cut from it; the rest become bores. */
function drilled(solid: Prism, vias: readonly Circle[]): Prism {
  if (vias.length === 0) return solid;
  const inside = locate(solid.shape);
  const bores: Circle[] = [];
  const breaking: Circle[] = [];
  for (const via of vias) {
    const reach = via.radius + 1e-4;
    if (inside.distanceToEdge(via.centre, reach) < reach) breaking.push(via);
    else if (inside.contains(via.centre)) bores.push(via);
  }
  return { ...solid, shape: without(solid.shape, discs(breaking)), bores };
}

/** The channel, in one prism for each height of its floor. A raised floor is plated all over, so it is solid metal. */
function channel({ board, window, levels }: Source, air: Shape, filling: Material): Prism[] {
  const steps = board.cavity.floorSteps.map(({ shape }) => intersect(crop(shape, window.core), air));
  return [
    prism('AIR', filling, without(air, ...steps), levels.guide),
    ...steps.flatMap((shape, index) => [
      prism(`AIR_STEP${index + 1}`, filling, shape, { ...levels.guide, bottom: levels.steps[index] }),
      prism(`STEP${index + 1}`, metal(board), shape, { ...levels.guide, top: levels.steps[index] }),
    ]),
  ];
}

const notEmpty = (solid: Solid): boolean => (solid.kind === 'prism' ? solid.shape : solid.circles).length > 0;

/** The guide's filling alone, out to where its walls lie electrically. */
export function airSolids(source: Source): Solid[] {
  const { board, parts, window, levels } = source;
  const drawn = union(airIn(board, parts, window).own, leadShape(window, 'guide', 0));
  const air = crop(offset(drawn, board.cavity.wallShift), window.bounds);
  const filling = board.dimensions.technology === 'siw' ? materialOf(board, board.stack[levels.lid + 1]) : AIR;
  return channel(source, air, filling).filter((solid) => solid.material === filling && notEmpty(solid));
}

/**
 * Every layer. A guide's lead has solid walls, wider by the wall shift, so that its cutoff is that of the real guide
 * and its section is the plain rectangle that a wave port and de-embedding assume.
 */
export function stackSolids(source: Source): Solid[] {
  const { board, parts, window, levels } = source;
  const { lid, floor, layers, guide } = levels;
  const { plating, pasteKeepBack } = board.dimensions.process;
  const piece = pieceOf(board, parts, window);
  const { air, rout, isolation, slots } = piece;
  const filled = board.dimensions.technology === 'siw';
  const copper = metal(board);
  const [guideAprons, lineAprons] = [apronShape(window, 'guide'), apronShape(window, 'microstrip')];
  const leads = leadShape(window, 'guide', board.cavity.wallShift);

  const indexOf = (number: number): number => board.stack.findIndex(({ name }) => name === `M${number}`);
  const circleOf = ({ at, diameter }: Hole, extra = 0): Circle => ({ centre: at, radius: diameter / 2 + extra });
  const vias = piece.holes.filter(({ role }) => role.endsWith('via')).map((hole) => circleOf(hole));
  const open = piece.holes.filter(({ role }) => !role.endsWith('via'));
  const openAt = (index: number): Shape =>
    discs(
      open
        .filter(({ span }) => indexOf(span[0]) <= index && index <= indexOf(span[1]))
        .map((hole) => circleOf(hole, hole.plated ? plating : 0)),
    );
  const plated = open.filter((hole) => hole.plated);
  const barrels = subtract(
    discs(plated.map((hole) => circleOf(hole, plating))),
    discs(plated.map((hole) => circleOf(hole))),
  );

  const laminated = ({ name, kind }: StackLayer, index: number): Shape => {
    const inGuide = index > lid && index < floor;
    if (kind === 'paste') return piece.paste;
    const layer = piece.copper.find((each) => each.name === name);
    if (!layer) return union(piece.outline, lineAprons, inGuide ? (filled ? leads : []) : guideAprons);
    const pads = without(crop(discs(layer.pads), window.bounds), inGuide ? guideAprons : []);
    return [...layer.ground, ...pads, ...(inGuide || index < lid ? [] : guideAprons), ...(filled ? layer.signal : [])];
  };
  const sheets = board.stack.map((layer, index) => {
    const milled = filled || index <= lid || index >= floor ? [] : index === lid + 1 ? air : rout;
    const cuts = [layer.kind === 'paste' ? [] : milled, index < floor ? isolation : [], openAt(index)];
    const shape = subtract(laminated(layer, index), ...cuts);
    return drilled(prism(layer.name, materialOf(board, layer), shape, layers[index]), vias);
  });

  // In siw the taper runs into the lid and is one piece with it. Elsewhere a line stands apart from the ground.
  const lines = filled ? [] : piece.copper[0].signal;
  const signal = prism(
    'SIGNAL',
    copper,
    lines.length === 0 ? [] : subtract(lines, openAt(0), sheets[0].shape),
    layers[0],
  );
  const whole = { bottom: layers[layers.length - 1].bottom, top: layers[0].top };
  const keptBack = piece.paste.length === 0 ? [] : crop(offset(union(air, slots), pasteKeepBack), window.core);
  const cavity = filled
    ? []
    : [
        prism('PLATING', copper, subtract(rout, air), { ...guide, top: layers[lid + 1].bottom }),
        ...channel(source, air, AIR),
        drilled(prism('AIR_GAP', AIR, subtract(keptBack, air, isolation), layers[lid + 1]), vias),
        prism('AIR_LEADS', AIR, leads, guide),
      ];
  const solids: Solid[] = [
    ...sheets,
    drilled(signal, vias),
    { kind: 'cylinders', name: 'VIAS', material: copper, circles: vias, ...whole },
    prism('BARRELS', copper, barrels, whole),
    prism('LEAD_WALLS', copper, subtract(guideAprons, leads), guide),
    ...cavity,
    prism('AIR_SLOTS', AIR, union(slots), layers[lid]),
  ];
  return solids.filter(notEmpty);
}
