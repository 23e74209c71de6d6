import fc from 'fast-check';
import { expect, it } from 'vitest';
import { union } from '../../src/geometry/boolean.js';
import { area, fill } from '../../src/geometry/contour.js';
import { offset } from '../../src/geometry/offset.js';
import { fanout } from '../../src/parts/fanout.js';
import { featuresOf } from '../../src/parts/part.js';

const tenths = (min: number, max: number) => fc.integer({ min, max }).map((value) => value / 10);

it('all lines of a fan-out have one length, and none comes near another', () => {
  const sizes = fc.record({
    lines: fc.constantFrom(1, 2, 4, 8, 16),
    feedPitch: tenths(35, 90),
    spread: tenths(0, 120),
    radius: tenths(12, 50),
  });
  fc.assert(
    fc.property(sizes, ({ spread, ...given }) => {
      const part = fanout({
        ...given,
        launchPitch: given.feedPitch + spread,
        lineWidth: 0.3,
        clearance: 1,
        minLength: 30,
      });
      const traces = featuresOf([part], 'trace').map(({ contour }) => fill(contour));
      for (const trace of traces) expect(area([trace]) / 0.3).toBeCloseTo(part.sizes.lineLength, 4);
      expect(part.sizes.lineLength).toBeGreaterThanOrEqual(30);
      expect(union(traces.flatMap((trace) => offset([trace], 0.5)))).toHaveLength(given.lines);
    }),
    { seed: 3, numRuns: 60 },
  );
});
