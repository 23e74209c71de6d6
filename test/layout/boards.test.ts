import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PARTS } from '../../src/design/schema.js';
import { boardFrom, templateBoard } from '../support/boards.js';
import { expectSoundBoard } from '../support/sound-board.js';

const size = (min: number, max: number) =>
  fc.integer({ min: Math.round(min * 1000), max: Math.round(max * 1000) }).map((microns) => microns / 1000);

/** Nested steps, none so short that it leaves a rib of laminate too thin for a via. */
const steps = (length: number, width: fc.Arbitrary<number>) =>
  fc
    .array(fc.record({ width, length: size(0.7, length - 1.7) }), { maxLength: 4 })
    .map((list) => list.sort((a, b) => b.length - a.length))
    .filter((list) => list.every((step, index) => index === 0 || list[index - 1].length - step.length > 1.4));

const designs = fc
  .record({ width: size(2.7, 3.3), web: size(0.8, 1.8), coupler: size(8, 13), crossover: size(14, 20) })
  .chain(({ width, web, coupler, crossover }) => {
    const outer = 2 * width + web;
    const hybrid = (length) =>
      fc.record({
        length: fc.constant(length),
        opening: size(3, length - 2),
        steps: steps(length, size(outer - 1.4, outer)),
      });
    const shifter = fc.oneof(
      fc.record({
        kind: fc.constant('stub'),
        width: size(width, 4.5),
        shoulder: size(0, 4),
        stubWidth: size(1, 4),
        stubDepth: size(0, 3),
      }),
      fc.record({ kind: fc.constant('stepped'), steps: steps(crossover, size(width - 0.2, 5)) }),
    );
    return fc.record({
      frequency: fc.constant(60),
      technology: fc.constantFrom('afsiw-paste', 'afsiw-via'),
      guide: fc.constant({ width }),
      matrix: fc.record({
        coupler: hybrid(coupler),
        crossover: hybrid(crossover),
        shifters: fc.record({ outer45: shifter, outer0: shifter }),
      }),
      array: fc.record({ pitch: fc.constant(width + web), slots: fc.integer({ min: 2, max: 6 }) }),
      feed: fc.record({ step: fc.option(fc.record({ height: size(0.1, 0.5), length: size(0.9, 2.5) })) }),
      fanout: fc.record({ pitch: size(13, 18), radius: size(1.2, 4) }),
      launch: fc.record({ kind: fc.constantFrom('end-launch', 'probe') }),
      process: fc.record({ routerDiameter: size(0.5, 1), plating: size(0.01, 0.04), pasteKeepBack: size(0.05, 0.2) }),
    });
  });

describe.each(['reference-60ghz', 'via-wall-60ghz'])('from %s', (template) => {
  it.each(PARTS.flatMap((part) => ['end-launch', 'probe'].map((launch) => [part, launch])))(
    'part %s with %s is a sound board',
    (part, launch) => expectSoundBoard(templateBoard(template, `part=${part}`, `launch.kind=${launch}`)),
  );
});

describe('from closed forms', () => {
  it.each([2, 4, 8, 16])('order %i is a sound board', (order) => {
    const board = boardFrom({ frequency: 60, matrix: { order } });
    expectSoundBoard(board);
    expect(board.cavity.air).toHaveLength(1);
    expect(board.referencePlanes).toHaveLength(2 * order);
  });

  it.each([24, 39, 77])('%i GHz is a sound board', (frequency) => expectSoundBoard(boardFrom({ frequency })));
});

it('random valid sizes give sound boards', () => {
  fc.assert(
    fc.property(designs, (design) => expectSoundBoard(boardFrom(design))),
    { seed: 60, numRuns: 25, endOnFailure: true },
  );
});

it.each([
  ['slot', 3, 0],
  ['vias', 0, 3],
  ['none', 0, 0],
])('isolation %s', (isolation, slots, rows) => {
  const board = templateBoard('reference-60ghz', `array.isolation=${isolation}`);
  const onWebs = board.holes.filter(({ at: [x, y] }) => x > 57 && x < 81.4 && Math.abs(y) < 5);
  expect(board.isolationSlots).toHaveLength(slots);
  expect(new Set(onWebs.map(({ at }) => at[1])).size).toBe(rows);
});

it.each([
  ['guide.width=2.4', /guide\.width.*cut off/],
  ['array.pitch=2.8', /array\.pitch.*no wall/],
  ['array.offset=[0.1, 0.2]', /array\.offset.*4 slots need 4/],
  ['array.offset=1.35', /array\.offset.*outside the channel/],
  ['array.isolationWidth=1', /array\.isolation.*seals/],
  ['matrix.coupler.opening=11', /matrix\.coupler\.opening.*no common wall/],
  ['matrix.crossover.steps=[{width: 6, length: 2}, {width: 6, length: 3}]', /steps\[1\]\.length.*step before/],
  ['matrix.shifters.outer0.shoulder=8', /outer0\.shoulder.*longer than the crossover/],
  ['matrix.shifters.outer90={kind: stub}', /outer90.*outer45, outer0/],
  ['feed.slotLength=3', /feed\.slotLength/],
  ['part=shifter-inner0', /part.*shifter-outer45/],
  ['process.routerDiameter=3', /routerDiameter.*does not fit/],
  ['fanout.pitch=1000', /limit is 2500 mm/],
  ['board.margin=3', /board\.margin.*too narrow/],
])('refuses %s', (setting, message) => {
  expect(() => templateBoard('reference-60ghz', setting)).toThrow(message);
});
