import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { cadFiles } from '../../src/export/cad/files.js';
import { fill } from '../../src/geometry/contour.js';
import { templateBoard } from '../support/boards.js';
import { describeWith, run, scratchFolders } from '../support/outside.js';
import { awkwardBoard } from './boards.js';
import {
  areaPicture,
  compare,
  copperPicture,
  frameOf,
  holesPicture,
  isolationPicture,
  legendPicture,
  type Picture,
} from './pictures.js';

describeWith(['rsvg-convert', 'numpy', 'PIL'], 'librsvg reads the SVG files', () => {
  const write = scratchFolders();

  it('draws the layers as the board is, at full size and seen from the top', () => {
    const board = templateBoard('reference-60ghz');
    const folder = write(cadFiles(board));
    const frame = frameOf(board, 0);
    const wanted: Record<string, Picture> = {
      AIR: areaPicture(board.cavity.air),
      M1: copperPicture(board.copper[0]),
      SLOTS: areaPicture(board.slots.map(({ contour }) => fill(contour))),
      VIAS: holesPicture(board.holes.filter(({ role }) => role.endsWith('via'))),
      ISOLATION: isolationPicture(board),
      LEGEND: legendPicture(board),
    };
    const white = join(folder, 'white.css');
    writeFileSync(white, 'g { fill: white } [stroke] { stroke: white }');
    const dpi = `${Math.round(25.4 / frame.pixel)}`;
    const pictures = Object.entries(wanted).map(([name, picture]) => {
      const png = join(folder, `${name}.png`);
      run('rsvg-convert', ['-d', dpi, '-p', dpi, '-b', 'black', '-s', white, '-o', png, join(folder, `${name}.svg`)]);
      return { ...picture, png };
    });
    expect(compare(frame, pictures).filter(({ lit, wrong }) => lit === 0 || wrong > 0)).toEqual([]);
  });

  it('accepts every picture of a board with an awkward name', () => {
    const files = cadFiles(awkwardBoard()).filter(({ path }) => path.endsWith('.svg'));
    const folder = write(files);
    const complaints = files.map(
      ({ path }) => run('rsvg-convert', ['-o', join(folder, 'out.png'), join(folder, path)]).stderr,
    );
    expect(new Set(complaints)).toEqual(new Set(['']));
  });
});
