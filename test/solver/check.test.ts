import { expect, it } from 'vitest';
import type { Contour } from '../../src/geometry/contour.js';
import { disc, polygon } from '../../src/geometry/figures.js';
import type { Point } from '../../src/geometry/point.js';
import { checkProblem } from '../../src/solver/boundary.js';
import type { FieldProblem } from '../../src/solver/problem.js';
import { solveHere } from '../../src/solver/solve.js';
import { guide, worstDifference } from './references.js';

const plain = guide(10, 2.8);
const [{ outer }] = plain.shape;
const post = (x: number, y: number, radius = 0.3): Contour => disc({ centre: [x, y], radius });
const islands = (...holes: Contour[]): Partial<FieldProblem> => ({ shape: [{ outer, holes }] });
const outline = (...points: Point[]): Partial<FieldProblem> => ({ shape: [{ outer: polygon(points), holes: [] }] });
const port = (from: Point, to: Point): Partial<FieldProblem> => ({ ports: [plain.ports[0], [from, to]] });

it.each<[string, Partial<FieldProblem>]>([
  ['The outline crosses or touches itself at (5, 0)', outline([0, -1.4], [10, 1.4], [10, -1.4], [0, 1.4])],
  ['The outline crosses or touches itself at', outline([0, -1.4], [12, -1.4], [10, -1.4], [10, 1.4], [0, 1.4])],
  [
    'The outline crosses or touches itself at',
    { shape: [{ outer: outer.with(0, { ...outer[0], bulge: -0.8 }), holes: [] }] },
  ],
  ['no area inside the outline', outline([0, 0], [1, 1])],
  ['not a finite number', outline([0, 0], [1, 1], [Infinity, 0])],
  ['The outline is empty', { shape: [] }],
  ['Island 1 crosses or touches the outline at', islands(post(5, 1.3))],
  ['Island 2 crosses or touches island 1 at', islands(post(5, 0), post(5.4, 0))],
  ['(5.3, 3) of island 2 lies outside the outline', islands(post(5, 0), post(5, 3))],
  ['of island 1 lies inside island 2', islands(post(5, 0), post(5, 0, 0.6))],
  ['One outline lies inside another', { shape: [...plain.shape, { outer: post(5, 0), holes: [] }] }],
  ['Port 2, from (9, -1.4) to (9, 1.4), does not lie along', port([9, -1.4], [9, 1.4])],
  ['Port 2, from (10, -1.4) to (10, 2), does not lie along', port([10, -1.4], [10, 2])],
  ['has no width', port([10, 0], [10, 0])],
  ['Ports 1 and 2 overlap at (0, 0.5)', port([0, 0], [0, 1])],
  ['There is no port', { ports: [] }],
  ['The height must be above 0', { height: 0 }],
  ['The loss tangent must be at least 0', { lossTangent: -1 }],
])('refuses: %s', (message, change) => {
  expect(() => checkProblem({ ...plain, ...change })).toThrow(RangeError);
  expect(() => checkProblem({ ...plain, ...change })).toThrow(message);
});

it('refuses a mesh too large for memory, and frequencies that cannot be swept', () => {
  expect(() => solveHere(guide(10_000, 2800), [60])).toThrow(/too large for memory.*lengths are in mm/);
  expect(() => solveHere(plain, [60e9])).toThrow('too large for memory');
  expect(() => solveHere(guide(900, 900), [60])).toThrow(/too large for memory: the open space is about 900 mm/);
  expect(() => solveHere(plain, [])).toThrow('no frequency');
  expect(() => solveHere(plain, [60, 59])).toThrow('must rise');
  expect(() => solveHere(plain, [0])).toThrow('above 0');
});

it('takes repeated and needless corners, and a port typed to three decimals', () => {
  const { shape } = outline([0, -1.4], [0, 0.3], [0, 1.4], [4, 1.4], [4, 1.4000001], [10, 1.4], [10, -1.4]);
  const untidy = { ...plain, shape: shape ?? [], ...port([10.0004, 1.4004], [9.9996, -1.3996]) };
  expect(worstDifference(solveHere(untidy, [60]).matrices, solveHere(plain, [60]).matrices)).toBeLessThan(1e-4);
});
