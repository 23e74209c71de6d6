import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { fieldProblemOf } from '../../src/layout/field-problem.js';
import { add, complex } from '../../src/math/complex.js';
import { seededRandom } from '../../src/math/random.js';
import { linearSweep, tableOf } from '../../src/network/s-parameters.js';
import { writeTouchstone } from '../../src/network/write-touchstone.js';
import { solve } from '../../src/solver/solve.js';
import { templateBoard } from '../support/boards.js';
import { runCli, scratchFolder } from '../support/cli.js';

const MILLED = fileURLToPath(new URL('../reference/matrix-milled.s8p', import.meta.url));

it('recovers a wall offset of 0.03 mm and a doubled loss from noisy two-port measurements', async () => {
  const made = templateBoard('reference-60ghz', 'stackup.wallOffset=0.03', 'stackup.conductivity=1.45e7');
  const { frequencies, matrices } = await solve(fieldProblemOf(made), linearSweep(59, 61, 21));
  const [folder, random] = [scratchFolder(), seededRandom(7)];
  const noisy = (term) => add(term, complex(0.04 * (random() - 0.5), 0.04 * (random() - 0.5)));
  const files = [0, 1, 2, 3].flatMap((input) =>
    [4, 5, 6, 7].map((output) => {
      const ports = [input, output];
      const twoPorts = matrices.map((matrix) => ports.map((to) => ports.map((from) => noisy(matrix[to][from]))));
      writeFileSync(join(folder, `${input}${output}.s2p`), writeTouchstone({ frequencies, matrices: twoPorts }));
      return `${input}${output}.s2p:${input + 1},${output + 1}`;
    }),
  );
  const { status, stdout } = await runCli(['compare', 'reference-60ghz', ...files, '--out', 'out', '--json'], folder);
  const { fit, corrections, notMeasured, figures } = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(Math.abs(fit.wallOffset - 0.03)).toBeLessThan(0.005);
  expect(Math.abs(fit.lossFactor - 2)).toBeLessThan(0.2);
  expect(corrections['stackup.wallOffset']).toBeCloseTo(fit.wallOffset, 3);
  expect(notMeasured).toHaveLength(24);
  expect(figures.measured.loss).toBeGreaterThan(figures.predicted.loss);
  expect(readFileSync(join(folder, 'out/transmission.svg'), 'utf8')).toContain('port 8, measured');
});

it("finds that another solver's answer for the bare channel lacks our wall shift", async () => {
  const { stdout } = await runCli(
    ['compare', 'reference-60ghz', MILLED, '--set', 'band=[58, 62]', '--json'],
    scratchFolder(),
  );
  const { fit } = JSON.parse(stdout);
  expect(fit.wallOffset).toBeCloseTo(-0.0103, 2);
  expect(fit.misfit.fitted).toBeLessThan(fit.misfit.drawn / 10);
});

it.each([
  [[`${MILLED}:1,5`], /8-port/],
  [[MILLED, '--set', 'frequency=70', '--set', 'band=[69, 71]'], /no point in the band/],
  [[MILLED, '--set', 'part=feed'], /not a 2D problem/],
])('refuses %j', async (args, message) => {
  const result = await runCli(['compare', 'reference-60ghz', ...args], scratchFolder());
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

const idealCoupler = (to: number, from: number) =>
  to < 2 === from < 2 ? complex(0) : (to + from) % 2 === 0 ? complex(Math.SQRT1_2) : complex(0, -Math.SQRT1_2);

it.each([
  ['passes nothing', [60], () => complex(0), { measured: { phaseError: 180, loss: 200 } }],
  ['reflects nothing', [60], idealCoupler, { measured: { phaseError: 0, reflection: -200 } }],
  ['starts at 0 Hz, and has a point below cutoff', [0, 30, 60], idealCoupler, { predicted: { phaseError: 180 } }],
])('takes a measurement that %s', async (_, frequencies, term, figures) => {
  const folder = scratchFolder();
  const matrices = frequencies.map(() => tableOf(4, term));
  writeFileSync(join(folder, 'made.s4p'), writeTouchstone({ frequencies, matrices }));
  const settings = ['--set', 'part=coupler', '--set', 'band=[10, 70]'];
  const { status, stdout } = await runCli(['compare', 'reference-60ghz', 'made.s4p', ...settings, '--json'], folder);
  expect(status).toBe(0);
  expect(JSON.parse(stdout).figures).toMatchObject(figures);
});
