import { expect, it } from 'vitest';
import { coplanarImpedance, coplanarWidth } from '../../src/physics/coplanar.js';
import { taperAmplitudes } from '../../src/physics/taper.js';

/** The levels of the side lobes of a line of elements, in dB below its beam. */
function sideLobes(amplitudes: number[]) {
  const pattern = Array.from({ length: 2001 }, (_, step) =>
    Math.abs(
      amplitudes.reduce(
        (sum, each, at) => sum + each * Math.cos(((at - (amplitudes.length - 1) / 2) * Math.PI * step) / 2000),
        0,
      ),
    ),
  );
  return pattern
    .filter((level, at) => level > pattern[at - 1] && level >= pattern[at + 1])
    .map((level) => 20 * Math.log10(pattern[0] / level));
}

it.each([4, 5, 8, 16])('a Chebyshev taper of %i has every side lobe at the level asked for', (count) => {
  const lobes = sideLobes(taperAmplitudes('chebyshev', count, 30));
  expect(lobes.length).toBeGreaterThan(0);
  for (const lobe of lobes) expect(lobe).toBeCloseTo(30, 2);
});

it('a Taylor taper has its first side lobe near that level, and lower ones beyond', () => {
  const lobes = sideLobes(taperAmplitudes('taylor', 16, 30));
  expect(Math.abs(lobes[0] - 30)).toBeLessThan(0.5);
  expect(lobes.at(-1)).toBeGreaterThan(lobes[0] + 2);
  expect(sideLobes(taperAmplitudes('uniform', 16, 30))[0]).toBeCloseTo(13.15, 1);
});

it('a coplanar line in air with k = 1/√2 has a quarter of the impedance of free space', () => {
  const air = { height: 1e6, thickness: 0, permittivity: 1 };
  expect(coplanarImpedance(1, (Math.SQRT2 - 1) / 2, air)).toBeCloseTo(376.7303 / 4, 3);
  expect(coplanarImpedance(1, (Math.SQRT2 - 1) / 2, { ...air, permittivity: 7 })).toBeCloseTo(376.7303 / 8, 3);
  expect(coplanarWidth(376.7303 / 4, Math.SQRT2, air)).toBeCloseTo(1, 5);
});
