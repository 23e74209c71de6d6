import type { Contour } from '../../geometry/contour.js';
import { pointOn } from '../../geometry/edge.js';
import { curvesOf, rowsOf } from '../../model/curves.js';
import { colourOf, constantsOf, drawnSolids, levelsIn, materialsOf, stemOf, sumOf } from '../../model/hand-off.js';
import type { Material, Model, ModelPort, Solid } from '../../model/model.js';
import { asciiLine, numbers } from '../script-text.js';
import { fromLines, rounded } from '../text.js';
import { EXPORT_PROGRAM, PROGRAM } from './program.js';

type Value = string | number | boolean | readonly Value[];

/** A Python literal. Inner lists are tuples, which the script takes for key and value. */
function literal(value: Value): string {
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'number') return String(rounded(value, 9));
  return typeof value === 'string'
    ? JSON.stringify(value)
    : `(${value.map(literal).join(', ')}${value.length === 1 ? ',' : ''})`;
}

const names = (solids: readonly { readonly name: string }[]): string =>
  `[${solids.map(({ name }) => literal(name)).join(', ')}]`;

const table = (name: string, rows: readonly Value[]): string[] => [
  `${name} = [`,
  ...rows.map((row) => `    ${literal(row)},`),
  ']',
];

/** The prefix keeps clear of the library's own "copper". */
const materialName = ({ kind, name }: Material): string => (kind === 'air' ? 'vacuum' : `afsiw_${name}`);

const designName = (model: Model): string => stemOf(model).replaceAll('-', '_');

function materialRow(material: Material): string {
  const keys = material.kind === 'metal' ? ['conductivity'] : ['permittivity', 'dielectric_loss_tangent'];
  const properties = constantsOf(material).map(([name], index) => [keys[index], `$${name}`]);
  const colour = `(${colourOf(material)
    .map((part) => Math.round(255 * part))
    .join(' ')})`;
  return `    ${literal(materialName(material))}: ${literal([material.kind, colour, properties])},`;
}

/** HFSS orders ports by name, so P10 must not come before P2. */
function portRow(port: ModelPort, index: number, all: readonly ModelPort[]): Value {
  const { kind, at, width, bottom, top, line, deembed, impedance = 0 } = port;
  const name = `P${String(index + 1).padStart(String(all.length).length, '0')}`;
  return [name, kind, ...at, width, bottom.name, top.name, line.bottom.name, line.top.name, deembed, impedance];
}

const loopRows = (kind: string, contour: Contour): string[] => [
  kind,
  ...curvesOf(contour).map((edge) => numbers(...edge.from, ...(edge.bulge === 0 ? [] : pointOn(edge, 0.5)))),
];

function geometryRows(solid: Solid): string[] {
  const rows =
    solid.kind === 'prism'
      ? solid.shape.flatMap(({ outer, holes }) => [
          ...loopRows('outer', outer),
          ...holes.flatMap((hole) => loopRows('hole', hole)),
        ])
      : [
          'rows',
          ...rowsOf(solid.circles).map(({ centre, radius, step, count }) => numbers(...centre, radius, ...step, count)),
        ];
  return [`solid ${solid.name}`, ...rows];
}

/** A script for Tools > Run Script that builds the model in a new project, ready to analyse. */
export function hfssScript(model: Model, title: string): string {
  const { box, sweep, roughness } = model;
  const solids = drawnSolids(model);
  const materials = materialsOf(model);
  const hollow = model.background.kind === 'metal';
  // A metal solid has smooth lossy faces of itself, and needs a boundary only to be rough.
  const walls = hollow ? solids : solids.filter(({ material }) => material.name === 'copper' && roughness > 0);
  const { left, right, bottom, top } = box.bounds;
  const open = Object.entries(box.faces).flatMap(([name, kind]) => (kind === 'open' ? [{ name }] : []));
  return fromLines([
    `# Written by afsiw: ${model.scope} (${model.detail}) of ${asciiLine(title)}`,
    '# In Ansys Electronics Desktop: Tools > Run Script. It makes a new project. Lengths in mm, frequencies in GHz.',
    'import ScriptEnv',
    '',
    `DESIGN = ${literal(designName(model))}`,
    `FREQUENCY = ${literal(model.frequency)}`,
    `SWEEP = ${literal([sweep.first, sweep.last, sweep.points])}`,
    // A guide near cutoff turns a small error of the mesh into a large one of phase: second-order elements suit it.
    `MAX_DELTA_S = ${hollow ? 0.005 : 0.02}`,
    `BASIS_ORDER = ${hollow ? 2 : 1}`,
    `FAR_FIELD = ${literal(model.radiates)}`,
    `ROUGHNESS = ${literal(roughness)}`,
    '',
    '# These become variables. A value changed here moves the integration lines of the ports too.',
    ...table(
      'LENGTHS',
      model.variables.map(({ name, value }) => [name, value]),
    ),
    ...table(
      'CONSTANTS',
      materials.flatMap(constantsOf).map(([name, value]) => [`$${name}`, value]),
    ),
    ...table(
      'LEVELS',
      levelsIn(model).map((level) => [level.name, sumOf(level)]),
    ),
    'MATERIALS = {',
    ...materials.map(materialRow),
    '}',
    '# Name, material, bottom, top.',
    ...table(
      'SOLIDS',
      solids.map(({ name, material, bottom, top }) => [name, materialName(material), bottom.name, top.name]),
    ),
    `DRILLED = ${names(solids.filter((solid) => solid.kind === 'prism' && solid.bores.length > 0))}`,
    `WALLS = ${names(walls)}`,
    `BOX = ${hollow ? 'None' : literal([left, right, bottom, top, box.bottom.name, box.top.name])}`,
    `OPEN_FACES = ${names(open)}`,
    '# Name, kind, x, y, width, bottom, top, the ends of the integration line, de-embedding, ohms (0: its own mode).',
    ...table('PORTS', model.ports.map(portRow)),
    '',
    '# One string, because IronPython compiles a long list very slowly. In a loop: a corner, then the middle of the',
    '# arc that leaves it, if one does. In rows: x, y, radius, step in x and y, count.',
    'GEOMETRY = """',
    ...solids.flatMap(geometryRows),
    '"""',
    '',
    PROGRAM.trimEnd(),
  ]);
}

/** A script that writes the solved sweep of whichever of these models is active, beside its project. */
export const touchstoneScript = (models: readonly Model[]): string =>
  fromLines([
    '# Written by afsiw. After Analyze All: Tools > Run Script. It writes a Touchstone file beside the project.',
    'import os',
    'import ScriptEnv',
    '',
    `PORT_COUNTS = {${models.map((model) => `${literal(designName(model))}: ${model.ports.length}`).join(', ')}}`,
    EXPORT_PROGRAM.trimEnd(),
  ]);
