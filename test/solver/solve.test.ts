import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bulgeOf } from '../../src/geometry/edge.js';
import { disc } from '../../src/geometry/figures.js';
import { type Point, polar, type Segment } from '../../src/geometry/point.js';
import { movePoint, moveShape } from '../../src/geometry/transform.js';
import {
  add,
  complex,
  conjugate,
  decibels,
  magnitude,
  multiply,
  phaseDegrees,
  polar as phasor,
  subtract,
} from '../../src/math/complex.js';
import { wrapDegrees } from '../../src/math/units.js';
import { linearSweep, type SMatrix } from '../../src/network/s-parameters.js';
import { dielectricLoss, phaseConstant, skinDepth, wallLoss } from '../../src/physics/guide.js';
import type { FieldProblem } from '../../src/solver/problem.js';
import { solve, solveHere } from '../../src/solver/solve.js';
import { guide, outlineProblem, PERFECT, REFERENCES, readReference, worstDifference } from './references.js';

const through = (problem: FieldProblem, frequency: number) => solveHere(problem, [frequency]).matrices[0][1][0];

/** The largest departure of SᴴS from the identity. */
const powerError = (s: SMatrix): number =>
  Math.max(
    ...s.flatMap((_, i) =>
      s.map((_, j) =>
        magnitude(s.reduce((sum, row) => add(sum, multiply(conjugate(row[i]), row[j])), complex(i === j ? -1 : 0))),
      ),
    ),
  );

describe('against other solvers', () => {
  it.each(REFERENCES)('%s is within 0.005 in every term', (name) => {
    const { problem, frequencies, matrices } = readReference(name);
    expect(worstDifference(solveHere(problem, frequencies).matrices, matrices)).toBeLessThan(0.005);
  });

  it.each([
    ['theory-0', -0.22, -47.1],
    ['theory-45', -0.15, -92.1],
    ['tuned-0', -0.09, -146.6],
    ['tuned-45', -0.08, 168.4],
  ])('the published shifter %s is within 0.05 dB and 5°', (name, level, phase) => {
    const s21 = through(readReference(`shifter-${name}`).problem, 60);
    expect(Math.abs(decibels(s21) - level)).toBeLessThan(0.05);
    expect(Math.abs(wrapDegrees(phaseDegrees(s21) - phase))).toBeLessThan(5);
  });
});

describe('against closed forms', () => {
  it.each([
    [2.8, 1, 53.7],
    [2.8, 1, 60],
    [2.8, 1, 90],
    [5, 3.16, 20],
  ])('delays by βL in a guide %f wide, filled with %f, at %f GHz', (width, permittivity, frequency) => {
    const exact = phasor(1, -30 * phaseConstant(width, frequency, permittivity));
    expect(magnitude(subtract(through({ ...guide(30, width), permittivity }, frequency), exact))).toBeLessThan(1e-3);
  });

  it('loses what the walls, their roughness and the filling should', () => {
    const section = { width: 2.8, height: PERFECT.height, permittivity: 1 };
    const loss = (medium: Partial<FieldProblem>): number =>
      -decibels(through({ ...guide(30, 2.8), ...medium }, 70)) / 30;
    const smooth = wallLoss(section, 70, 5.8e7);
    expect(loss({ conductivity: 5.8e7 }) / smooth).toBeCloseTo(1, 2);
    // Hammerstad's factor is 1.605 when the roughness is one skin depth.
    expect(loss({ conductivity: 5.8e7, roughness: skinDepth(70, 5.8e7) }) / smooth).toBeCloseTo(1.605, 2);
    expect(loss({ lossTangent: 0.002 }) / dielectricLoss(section, 70, 0.002)).toBeCloseTo(1, 2);
  });

  it('gives an arc the limit of ever finer polygons', () => {
    const ports: Segment[] = [
      [
        [2, 0],
        [4.8, 0],
      ],
      [
        [0, 2],
        [0, 4.8],
      ],
    ];
    const bulge = bulgeOf(Math.PI / 2);
    const outer = [
      { at: ports[0][0], bulge: 0 },
      { at: ports[0][1], bulge },
      { at: ports[1][1], bulge: 0 },
      { at: ports[1][0], bulge: -bulge },
    ];
    const arc = (radius: number): Point[] =>
      linearSweep(0, Math.PI / 2, 201).map((angle) => polar([0, 0], radius, angle));
    const curved = solveHere({ ...PERFECT, shape: [{ outer, holes: [] }], ports }, [60]);
    const faceted = solveHere(outlineProblem([...arc(4.8), ...arc(2).reverse()], ports), [60]);
    expect(worstDifference(curved.matrices, faceted.matrices)).toBeLessThan(5e-4);
  });
});

describe('ports', () => {
  it('may lie at any angle and run either way', () => {
    const { problem, frequencies, matrices } = readReference('coupler');
    const motion = { mirror: true, heading: polar([0, 0], 1, 0.7), shift: [130, -40] as const };
    const ports = problem.ports.map(([from, to]): Segment => [movePoint(motion, to), movePoint(motion, from)]);
    const turned = solveHere({ ...problem, shape: moveShape(motion, problem.shape), ports }, frequencies);
    expect(worstDifference(turned.matrices, matrices)).toBeLessThan(1e-3);
  });

  it('may be part of a longer edge, where they act as a guide that ends in a flange', () => {
    const port = (x: number): Segment => [
      [x, -1.4],
      [x, 1.4],
    ];
    const flush = { ...guide(6, 5), ports: [port(0), port(6)] };
    const half: Point[] = [
      [-1, 1.4],
      [0, 1.4],
      [0, 2.5],
      [6, 2.5],
      [6, 1.4],
      [7, 1.4],
    ];
    const fed = outlineProblem([...half, ...half.map(([x, y]): Point => [x, -y]).reverse()], [port(-1), port(7)]);
    const delayed = multiply(through(flush, 60), phasor(1, -2 * phaseConstant(2.8, 60)));
    expect(magnitude(subtract(delayed, through(fed, 60)))).toBeLessThan(2e-3);
  });

  it('may meet, or feed separate regions', () => {
    const split = {
      ...guide(6, 5.6),
      ports: [0, 6].flatMap((x): Segment[] => [
        [
          [x, 0],
          [x, 2.8],
        ],
        [
          [x, 0],
          [x, -2.8],
        ],
      ]),
    };
    // Driven in antiphase, the two halves are plain guides.
    const [s] = solveHere(split, [60]).matrices;
    expect(magnitude(subtract(subtract(s[2][0], s[2][1]), phasor(1, -6 * phaseConstant(2.8, 60))))).toBeLessThan(1e-3);
    const { shape, ports } = guide(6, 2.8);
    const motion = { mirror: false, heading: [1, 0], shift: [0, 4] } as const;
    const moved = ports.map(([from, to]): Segment => [movePoint(motion, from), movePoint(motion, to)]);
    const [pair] = solveHere(
      { ...PERFECT, shape: [...shape, ...moveShape(motion, shape)], ports: [...ports, ...moved] },
      [60],
    ).matrices;
    expect(pair.map((row) => Math.round(1000 * magnitude(row[2])))).toEqual([0, 0, 0, 1000]);
  });

  it('are reported below cutoff and with a second mode', () => {
    const { warnings, matrices } = solveHere(guide(5, 2.8), [50, 60, 110]);
    expect(warnings).toEqual([
      expect.stringMatching(/^Ports 1, 2 are below cutoff up to 53.53 GHz/),
      expect.stringMatching(/second mode, TE20, above 107.1 GHz/),
    ]);
    expect(magnitude(matrices[0][1][0])).toBe(0);
    expect(solveHere(guide(5, 2.8), [60]).warnings).toEqual([]);
  });
});

describe('any outline', () => {
  const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  const wall = fc.array(fc.record({ y: between(1, 4), bulge: fc.oneof(fc.constant(0), between(-0.1, 0.1)) }), {
    minLength: 1,
    maxLength: 9,
  });
  const outlines = fc
    .record({ lower: wall, upper: wall, post: between(0.02, 0.3), angle: between(0, 7) })
    .map(({ lower, upper, post, angle }): FieldProblem => {
      const side = (corners: typeof lower, sign: number) => [
        { at: [-6 * sign, -1.4 * sign] as const, bulge: 0 },
        ...corners.map(({ y, bulge }, i) => ({
          at: [sign * ((12 * (i + 1)) / (corners.length + 1) - 6), -sign * y] as const,
          bulge,
        })),
        { at: [6 * sign, -1.4 * sign] as const, bulge: 0 },
      ];
      const motion = { mirror: false, heading: polar([0, 0], 1, angle), shift: [0, 0] as const };
      return {
        ...PERFECT,
        shape: moveShape(motion, [
          { outer: [...side(lower, 1), ...side(upper, -1)], holes: [disc({ centre: [1, 0.1], radius: post })] },
        ]),
        ports: [-6, 6].map((x): Segment => [movePoint(motion, [x, -1.4]), movePoint(motion, [x, 1.4])]),
      };
    });

  it('conserves power without loss, and is reciprocal', () => {
    fc.assert(
      fc.property(outlines, (problem) => {
        const { matrices } = solveHere(problem, linearSweep(56, 64, 9));
        for (const s of matrices) {
          expect(powerError(s)).toBeLessThan(1e-4);
          expect(magnitude(subtract(s[0][1], s[1][0]))).toBeLessThan(1e-4);
        }
        const swapped = through({ ...problem, ports: problem.ports.toReversed() }, 64);
        expect(magnitude(subtract(swapped, matrices[8][1][0]))).toBeLessThan(1e-4);
      }),
      { numRuns: 30, seed: 1 },
    );
  });

  it('gains no power with loss', () => {
    fc.assert(
      fc.property(outlines, (problem) => {
        const [s] = solveHere({ ...problem, conductivity: 1e7, lossTangent: 1e-3 }, [60], {
          accuracy: 'draft',
        }).matrices;
        expect(magnitude(s[0][0]) ** 2 + magnitude(s[1][0]) ** 2).toBeLessThan(1);
      }),
      { numRuns: 20, seed: 2 },
    );
  });
});

describe('a sweep', () => {
  it('agrees with its frequencies solved one by one, from 20 to 90 GHz', () => {
    const problem = {
      ...readReference('shifter-tuned-0').problem,
      permittivity: 2.2,
      lossTangent: 0.002,
      roughness: 4e-4,
    };
    const frequencies = linearSweep(20, 90, 141);
    const { matrices } = solveHere(problem, frequencies);
    for (const sample of [35, 52, 77, 101, 133]) {
      const alone = solveHere(problem, [frequencies[sample], 90]).matrices[0];
      expect(worstDifference([matrices[sample]], [alone])).toBeLessThan(1e-4);
    }
  });

  it.each(['draft', 'normal'] as const)(
    'estimates its error at %s accuracy, neither under nor far over',
    (accuracy) => {
      for (const name of ['crossover', 'shifter-theory-45', 'matrix-square']) {
        const { problem } = readReference(name);
        const frequencies = linearSweep(57, 64, 15);
        const { matrices, errorEstimate = 0 } = solveHere(problem, frequencies, { accuracy, estimateError: true });
        const error = worstDifference(matrices, solveHere(problem, frequencies, { accuracy: 'fine' }).matrices);
        expect(errorEstimate).toBeGreaterThan(error);
        expect(errorEstimate).toBeLessThan(5 * error);
      }
    },
  );

  it('gives the same bits on threads, and reports rising progress', async () => {
    const { problem } = readReference('matrix-square');
    const [frequencies, options] = [linearSweep(57, 64, 400), { fieldsAt: 60, estimateError: true }];
    const progress: number[] = [];
    const shared = await solve(problem, frequencies, {
      ...options,
      threads: 2,
      onProgress: (done) => progress.push(done),
    });
    const alone = solveHere(problem, frequencies, options);
    expect(worstDifference(shared.matrices, alone.matrices)).toBe(0);
    expect(shared.errorEstimate).toBe(alone.errorEstimate);
    expect(shared.field?.ports[0].slice(30_000, 31_000)).toEqual(alone.field?.ports[0].slice(30_000, 31_000));
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(progress.length).toBeGreaterThan(5);
    expect(progress.at(-1)).toBe(1);
  });
});

describe('the field map', () => {
  const cellsOf = (problem: FieldProblem, port: number) => {
    const { field } = solveHere(problem, [60], { fieldsAt: 60 });
    if (!field) throw new Error('No field.');
    const { bounds, columns, rows, ports } = field;
    const size = (bounds.right - bounds.left) / columns;
    return Array.from({ length: rows * columns }, (_, cell) => ({
      x: bounds.left + ((cell % columns) + 0.5) * size,
      y: bounds.bottom + (Math.floor(cell / columns) + 0.5) * size,
      value: complex(ports[port][2 * cell], ports[port][2 * cell + 1]),
    }));
  };

  it('is the travelling TE10 wave in a plain guide', () => {
    const errors = cellsOf(guide(10, 2.8), 1).map(({ x, y, value }) =>
      magnitude(subtract(value, phasor(Math.cos((Math.PI * y) / 2.8), -phaseConstant(2.8, 60) * (10 - x)))),
    );
    expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(0.02);
  });

  it('is NaN in a post and nowhere else', () => {
    const plain = guide(10, 2.8);
    const shape = [{ ...plain.shape[0], holes: [disc({ centre: [5, 0.5], radius: 0.6 })] }];
    const wrong = cellsOf({ ...plain, shape }, 0).filter(({ x, y, value }) => {
      const outside = Math.hypot(x - 5, y - 0.5) - 0.6;
      return Math.abs(outside) > 1e-4 && Number.isNaN(value.re) !== outside < 0;
    });
    expect(wrong).toEqual([]);
  });
});
