import { Matrix, solve } from 'ml-matrix';
import { expect, it } from 'vitest';
import { argument, divide, multiply, polar } from '../../src/math/complex.js';
import { phaseConstant, wavenumber } from '../../src/physics/guide.js';
import { postWallOffset, siwEffectiveWidth, type ViaRow } from '../../src/physics/siw.js';
import { solveHere } from '../../src/solver/solve.js';
import { postGuide } from './references.js';

const PERMITTIVITY = 3.16;

/**
 * How far in front of an endless row of posts the solid wall stands that acts like it, for a pitch much shorter than
 * the wave. It uses no mesh: rows of line charges inside the posts hold their surfaces at zero in a uniform field.
 */
function staticOffset({ diameter, pitch }: ViaRow): number {
  const ring = (radius: number) => Array.from({ length: 24 }, (_, i) => polar(radius, (Math.PI * i) / 12));
  const [surface, charges] = [ring(diameter / 2), ring(diameter / 4)];
  const period = (2 * Math.PI) / pitch;
  const rows = surface.map((at) => [
    ...charges.map(
      ({ re, im }) => Math.log(2 * (Math.cosh(period * (at.im - im)) - Math.cos(period * (at.re - re)))) / period,
    ),
    1,
  ]);
  const sums = [...surface.map(({ im }) => -im), 1];
  const strengths = solve(new Matrix([...rows, [...charges.map(() => 1), 0]]), Matrix.columnVector(sums)).getColumn(0);
  return charges.reduce((sum, { im }, i) => sum + strengths[i] * im, -strengths[charges.length]) / 2;
}

it.each([
  { spacing: 2, diameter: 0.25, pitch: 0.4, frequency: 60 },
  { spacing: 2, diameter: 0.2, pitch: 0.4, frequency: 60 },
  { spacing: 4.4, diameter: 0.25, pitch: 0.4, frequency: 28 },
  { spacing: 4.6, diameter: 0.5, pitch: 0.9, frequency: 28 },
])(
  'finds the equivalent width of posts of $diameter at $pitch, in rows $spacing apart',
  ({ spacing, frequency, ...vias }) => {
    const fitted = siwEffectiveWidth(spacing, vias);
    // The difference between two lengths leaves out the ends.
    const [short, long] = [20, 60].map(
      (posts) =>
        solveHere({ ...postGuide(fitted, spacing, vias, posts), permittivity: PERMITTIVITY }, [frequency])
          .matrices[0][1][0],
    );
    const [length, expected] = [40 * vias.pitch, phaseConstant(fitted, frequency, PERMITTIVITY)];
    const beta = expected - argument(multiply(divide(long, short), polar(1, expected * length))) / length;
    const solved = Math.PI / Math.sqrt(wavenumber(frequency, PERMITTIVITY) ** 2 - beta ** 2);
    const exact = spacing - 2 * staticOffset(vias);
    expect(Math.abs(postWallOffset(vias) - staticOffset(vias)) / vias.pitch).toBeLessThan(2e-4);
    console.info(
      `solved ${solved.toFixed(4)} mm, line charges ${exact.toFixed(4)} mm, eq. 2.25 ${fitted.toFixed(4)} mm`,
    );
    expect(Math.abs(solved / exact - 1)).toBeLessThan(1e-3);
    // Eq. 2.25 is a fitted formula, and both solutions find it too wide by about a twentieth of the pitch.
    expect((fitted - solved) / vias.pitch).toBeGreaterThan(0.04);
    expect((fitted - solved) / vias.pitch).toBeLessThan(0.06);
  },
);
