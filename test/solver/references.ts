import { readdirSync, readFileSync } from 'node:fs';
import { disc, polygon } from '../../src/geometry/figures.js';
import type { Point, Segment } from '../../src/geometry/point.js';
import { complex, magnitude, subtract } from '../../src/math/complex.js';
import type { SMatrix, SParameters } from '../../src/network/s-parameters.js';
import type { ViaRow } from '../../src/physics/siw.js';
import type { FieldProblem, Medium } from '../../src/solver/problem.js';

const folder = new URL('../reference/', import.meta.url);

export const PERFECT: Medium = { height: 0.7444, permittivity: 1, lossTangent: 0, roughness: 0 };

export const REFERENCES: string[] = readdirSync(folder).flatMap((file) =>
  file.endsWith('.json') ? file.slice(0, -5) : [],
);

export const outlineProblem = (outline: Point[], ports: Segment[], islands: Point[][] = []): FieldProblem => ({
  ...PERFECT,
  shape: [{ outer: polygon(outline), holes: islands.map(polygon) }],
  ports,
});

export function readReference(name: string): SParameters & { problem: FieldProblem } {
  const { outline, islands, ports, frequencies, height, permittivity, conductivity } = JSON.parse(
    readFileSync(new URL(`${name}.json`, folder), 'utf8'),
  );
  const size: number = ports.length;
  const numbers = readFileSync(new URL(`${name}.s${size}p`, folder), 'utf8')
    .replace(/[!#].*/g, '')
    .trim()
    .split(/\s+/)
    .map(Number);
  const matrices = (frequencies as number[]).map((_, sample) =>
    Array.from({ length: size }, (_, to) =>
      Array.from({ length: size }, (_, from) => {
        const at = sample * (2 * size * size + 1) + 1 + 2 * (to * size + from);
        return complex(numbers[at], numbers[at + 1]);
      }),
    ),
  );
  return {
    problem: { ...outlineProblem(outline, ports, islands), height, permittivity, conductivity },
    frequencies,
    matrices,
  };
}

export const worstDifference = (a: readonly SMatrix[], b: readonly SMatrix[]): number =>
  a
    .flatMap((matrix, sample) =>
      matrix.flatMap((row, to) => row.map((term, from) => magnitude(subtract(term, b[sample][to][from])))),
    )
    .reduce((x, y) => Math.max(x, y));

/** Along +x from the origin, with a port at each end. */
export function guide(length: number, width: number): FieldProblem {
  const [a, b, c, d]: Point[] = [
    [0, -width / 2],
    [length, -width / 2],
    [length, width / 2],
    [0, width / 2],
  ];
  return outlineProblem(
    [a, b, c, d],
    [
      [a, d],
      [b, c],
    ],
  );
}

/** Two rows of round posts in a wider plate, fed through solid-walled guides `width` wide that stop at the first posts. */
export function postGuide(width: number, spacing: number, { diameter, pitch }: ViaRow, posts: number): FieldProblem {
  const length = posts * pitch;
  const {
    shape: [{ outer }],
  } = guide(length, spacing + 3 * pitch);
  const holes = Array.from({ length: 2 * posts }, (_, index) =>
    disc({ centre: [((index >> 1) + 0.5) * pitch, ((index % 2) - 0.5) * spacing], radius: diameter / 2 }),
  );
  return { ...guide(length, width), shape: [{ outer, holes }] };
}
