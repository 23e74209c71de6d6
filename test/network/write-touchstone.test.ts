import { join } from 'node:path';
import { expect, it } from 'vitest';
import { textFile } from '../../src/export/output-file.js';
import { complex } from '../../src/math/complex.js';
import { touchstoneExtension, writeTouchstone } from '../../src/network/write-touchstone.js';
import { describeWith, runPython, scratchFolders } from '../support/outside.js';

/** No two terms are alike, so any change of order shows. */
function network(ports: number) {
  const frequencies = [57.5, 60, 100.125];
  const places = Array.from({ length: ports }, (_, port) => port);
  return {
    frequencies,
    matrices: frequencies.map((_, at) =>
      places.map((to) => places.map((from) => complex((to + 1) / 64, -(from + 1) / 64 - at))),
    ),
  };
}

it('keeps a comment on one line of ASCII, and refuses a NaN', () => {
  expect(writeTouchstone(network(1), ['a\n# Hz 天'])).toMatch(/^! a\\u\{a\}# Hz \\u\{5929\}\n# GHz S RI R 50\n/);
  expect(() => writeTouchstone({ frequencies: [1], matrices: [[[complex(Number.NaN)]]] })).toThrow(/NaN/);
});

describeWith(['skrf'], 'scikit-rf', () => {
  const newFolder = scratchFolders();
  it('reads back every term, for any number of ports', () => {
    const networks = [1, 2, 3, 5, 8, 32].map(network);
    const files = networks.map((each) =>
      textFile(`a.${touchstoneExtension(each)}`, writeTouchstone(each, ['A comment'])),
    );
    const folder = newFolder(files);
    expect(
      runPython(
        '../network/read_touchstone.py',
        files.map(({ path }) => join(folder, path)),
      ),
    ).toEqual(
      networks.map(({ frequencies, matrices }) => ({
        frequencies,
        matrices: matrices.map((matrix) => matrix.map((row) => row.map(({ re, im }) => [re, im]))),
      })),
    );
  }, 60_000);
});
