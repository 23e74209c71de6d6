import { valueAt, withValue } from '../../design/data.js';
import { formatKey, InputError, type KeyPath } from '../../design/errors.js';
import type { Dimensions } from '../../design/schema.js';
import type { Board } from '../../layout/board.js';
import { fanInOf, hybridNamed, shifterNamed } from '../../layout/network.js';
import { argument, magnitude } from '../../math/complex.js';
import { type Decibels, type Degrees, type Millimetres, roundTo, toDegrees, wrapDegrees } from '../../math/units.js';
import type { SMatrix } from '../../network/s-parameters.js';
import { guide, short } from '../../parts/guide.js';
import type { Part } from '../../parts/part.js';
import { levelOf } from '../merit.js';
import { partProblems } from '../part-problem.js';
import { type OnProgress, solveEach } from '../simulation.js';

/** What one size, made wrong by itself, does to its part at the centre frequency. */
export interface Effect {
  /** The change of the part's main term, or the largest of several. */
  readonly phase: Degrees;
  /** The same for its level; for a coupler, the change of the through wave's level over the coupled one's. */
  readonly level: Decibels;
  /** The largest term back to an input, as it then is. */
  readonly reflection: Decibels;
}

export interface Sensitivity {
  readonly part: string;
  /** As in the design file. */
  readonly key: string;
  readonly value: Millimetres;
  /** Each is absent where that size cannot be drawn. */
  readonly smaller?: Effect;
  readonly larger?: Effect;
}

interface Recipe {
  readonly name: string;
  /** Every length under these keys shapes the part. */
  readonly keys: readonly KeyPath[];
  readonly make: (dimensions: Dimensions) => Part;
}

/** Parts of one identity have the same S-parameters. */
export const identityOf = ({ kind, sizes }: Part): string => JSON.stringify([kind, sizes]);

function recipesOf({ dimensions, parts }: Board): Recipe[] {
  const [width, pitch] = [
    ['guide', 'width'],
    ['matrix', 'pitch'],
  ];
  const hybrids = (['coupler', 'crossover'] as const).map(
    (name): Recipe => ({
      name,
      keys: [width, pitch, ['matrix', name]],
      make: (varied) => hybridNamed(name, varied),
    }),
  );
  const shifters = Object.keys(dimensions.matrix.shifters).map(
    (name): Recipe => ({
      name: `shifter ${name}`,
      keys: [width, ['matrix', 'crossover', 'length'], ['matrix', 'shifters', name]],
      make: (varied) => shifterNamed(name, varied),
    }),
  );
  const bends: Recipe = {
    name: 'fan-in',
    keys: [width, ['matrix', 'fanIn']],
    make: (varied) => fanInOf(varied) as Part,
  };
  const plain = Object.entries({ guide, short }).map(
    ([name, make]): Recipe => ({ name, keys: [['guide']], make: (varied) => make(varied.guide) }),
  );
  const present = new Set(parts.map(identityOf));
  return [...hybrids, ...shifters, ...(dimensions.matrix.fanIn ? [bends] : []), ...plain].filter(({ make }) =>
    present.has(identityOf(make(dimensions))),
  );
}

function lengthsUnder(data: unknown, key: KeyPath): KeyPath[] {
  const value = valueAt(data, key);
  if (typeof value === 'number') return [key];
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((name) => lengthsUnder(data, [...key, Array.isArray(value) ? Number(name) : name]));
}

function effectOf(part: Part, nominal: SMatrix, varied: SMatrix): Effect {
  const ports = Object.values(part.ports);
  const inputs = ports.flatMap(({ facing }, port) => (facing[0] < 0 ? port : []));
  const changes = inputs.flatMap((from) => {
    const strongest = Math.max(...nominal.map((row) => magnitude(row[from])));
    return nominal.flatMap((row, to) => {
      if (magnitude(row[from]) < strongest / 2) return [];
      const [before, after] = [row[from], varied[to][from]];
      return {
        phase: wrapDegrees(toDegrees(argument(after) - argument(before))),
        level: levelOf(after) - levelOf(before),
      };
    });
  });
  const largest = (values: number[]): number => values.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  const split = (matrix: SMatrix): Decibels => levelOf(matrix[2][0]) - levelOf(matrix[3][0]);
  return {
    phase: largest(changes.map(({ phase }) => phase)),
    level: part.kind === 'coupler' ? split(varied) - split(nominal) : largest(changes.map(({ level }) => level)),
    reflection: Math.max(...inputs.flatMap((from) => inputs.map((to) => levelOf(varied[to][from])))),
  };
}

/** Every dimension of every part of the matrix, made `step` smaller and larger while the others stay. */
export async function sensitivities(board: Board, step: Millimetres, onProgress?: OnProgress): Promise<Sensitivity[]> {
  const { dimensions } = board;
  const recipes = recipesOf(board);
  const rows = recipes.flatMap((recipe) =>
    recipe.keys
      .flatMap((key) => lengthsUnder(dimensions, key))
      .map((key) => ({ recipe, key, value: valueAt(dimensions, key) as number })),
  );
  const problemOf = ({ make }: Recipe, varied: Dimensions) => partProblems(make(varied), varied)(0);
  const cases = [
    ...recipes.map((recipe) => () => problemOf(recipe, dimensions)),
    ...rows.flatMap(({ recipe, key, value }) =>
      [value - step, value + step].map((size) => () => {
        if (size < 0) throw new InputError('A size cannot be negative.');
        return problemOf(recipe, withValue(dimensions, key, roundTo(size, 6)) as Dimensions);
      }),
    ),
  ];
  const solved = await solveEach(cases, [dimensions.frequency], onProgress);
  return rows.map(({ recipe, key, value }, row) => {
    const nominal = solved[recipes.indexOf(recipe)];
    if (nominal instanceof InputError) throw nominal;
    const [smaller, larger] = solved
      .slice(recipes.length + 2 * row, recipes.length + 2 * row + 2)
      .map((varied) =>
        varied instanceof InputError ? undefined : effectOf(recipe.make(dimensions), nominal[0], varied[0]),
      );
    return { part: recipe.name, key: formatKey(key), value, smaller, larger };
  });
}
