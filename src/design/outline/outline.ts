import { fill, reverse } from '../../geometry/contour.js';
import { polygon } from '../../geometry/figures.js';
import type { Gigahertz } from '../../math/units.js';
import type { FieldProblem } from '../../solver/problem.js';
import { isMapping } from '../data.js';
import type { SourceDocument } from '../document.js';
import { applySetting } from '../settings.js';
import { validate } from '../validate.js';
import type { Ported } from './ports.js';
import { type GuideSettings, outlineSchema } from './schema.js';

/** A circuit given by its walls alone. */
export interface Outline {
  readonly name?: string;
  readonly problem: FieldProblem;
  /** Rising, and each once. */
  readonly frequencies?: readonly Gigahertz[];
}

/** A design has none of these keys at its top, so an outline that lacks its `kind` is still told what it lacks. */
export const isOutline = ({ data }: SourceDocument): boolean =>
  isMapping(data) && ['kind', 'outline', 'ports'].some((key) => key in data);

export async function outlineOf(drawn: Ported, settings: GuideSettings): Promise<Outline> {
  const { height, permittivity, lossTangent, conductivity, roughness, wallShift, frequencies } = settings;
  // The polygon clipper takes longer to load than a small outline takes to solve.
  const walls = wallShift === 0 ? drawn : (await import('./ports.js')).shiftWalls(drawn, wallShift);
  return {
    problem: { ...walls, height, permittivity, lossTangent, conductivity, roughness },
    frequencies: frequencies && [...new Set(frequencies)].sort((a, b) => a - b),
  };
}

/** Reads a `kind: outline` document. `settings` are `key=value` pairs that override it. */
export async function readOutline(document: SourceDocument, settings: readonly string[] = []): Promise<Outline> {
  const given = validate(settings.reduce(applySetting, document), outlineSchema);
  const holes = given.islands.map((island) => reverse(fill(polygon(island)).outer));
  const shape = [{ outer: fill(polygon(given.outline)).outer, holes }];
  return { ...(await outlineOf({ shape, ports: given.ports }, given)), name: given.name };
}
