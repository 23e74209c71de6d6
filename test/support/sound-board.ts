import { expect } from 'vitest';
import { intersect, subtract, union } from '../../src/geometry/boolean.js';
import { boundsOfPoints, grow } from '../../src/geometry/bounds.js';
import { area, contoursOf, edgesOf, fill, flatten, signedArea } from '../../src/geometry/contour.js';
import { Grid } from '../../src/geometry/grid.js';
import { locate } from '../../src/geometry/locate.js';
import { stationsAlong } from '../../src/geometry/path.js';
import { advance, between, cross, distance, leftOf, minus } from '../../src/geometry/point.js';
import type { Board } from '../../src/layout/board.js';

function crossings(shape) {
  const grid = new Grid(0.5);
  const side = ([from, to], point) => cross(minus(to, from), minus(point, from));
  const found = [];
  for (const ring of contoursOf(shape).map((contour) => flatten(contour, 1e-4))) {
    ring.forEach((from, index) => {
      const edge = [from, ring[(index + 1) % ring.length]];
      const splits = (one, other) => side(one, other[0]) * side(one, other[1]) < 0;
      const near = grid.near(between(...edge), distance(...edge) / 2);
      if (near.some((other) => splits(edge, other) && splits(other, edge))) found.push(from);
      grid.add(edge, boundsOfPoints(edge));
    });
  }
  return found;
}

function expectSimpleContours({ cavity, copper, paste, maskOpenings, outline }: Board) {
  const shapes = [cavity.air, cavity.rout, paste, outline, maskOpenings.top, maskOpenings.bottom];
  for (const shape of [...shapes, ...copper.flatMap(({ ground, signal }) => [ground, signal])]) {
    expect(crossings(shape)).toEqual([]);
    expect(
      shape.filter(
        ({ outer, holes }) => !(signedArea(outer) > 0.01) || holes.some((hole) => !(signedArea(hole) < -0.001)),
      ),
    ).toEqual([]);
    expect(
      contoursOf(shape)
        .flatMap(edgesOf)
        .filter(({ from, to }) => !(distance(from, to) > 1e-4)),
    ).toEqual([]);
  }
}

function expectClosedJoints({ parts, joints, cavity, copper }: Board) {
  const ends = parts.flatMap(({ name, ports }) => Object.keys(ports).map((port) => `${name}.${port}`));
  expect(joints.flatMap((joint) => joint.map((end) => end.join('.'))).sort()).toEqual(ends.sort());
  const media = { guide: locate(cavity.air), microstrip: locate(copper[0].signal) };
  for (const { at, facing, width, medium } of parts.flatMap(({ ports }) => Object.values(ports))) {
    // A hairline or a sliver at the joint would put a boundary inside these discs.
    for (const across of [-0.3, 0, 0.3]) {
      expect(media[medium].holds(advance(at, leftOf(facing), across * width), 0.1 * width)).toBe(true);
    }
  }
  const launches = parts.filter(({ kind }) => kind.endsWith('launch')).length;
  expect(copper[0].signal).toHaveLength(cavity.air.length === 0 ? 1 : launches);
}

function expectRoomForHoles({ holes, cavity, copper, outline, viaWalls, dimensions }: Board) {
  const { process, vias } = dimensions;
  const [rout, signal, inside] = [cavity.rout, copper[0].signal, outline].map(locate);
  const grid = new Grid(1);
  const faults = [];
  for (const hole of holes) {
    const { at, diameter, role } = hole;
    const reach = diameter / 2 + process.minHoleGap - 1e-9;
    if (role !== 'vent' && !rout.isClear(at, diameter / 2)) faults.push(['in a channel', hole]);
    if (!signal.isClear(at, diameter / 2 + (hole.plated ? process.minRing : 0) + process.minSpace))
      faults.push(['on a line', hole]);
    if (!inside.holds(at, diameter / 2)) faults.push(['off the board', hole]);
    if (grid.near(at, reach).some((other) => distance(other.at, at) < other.diameter / 2 + reach))
      faults.push(['crowded', hole]);
    grid.add(hole, grow(boundsOfPoints([at]), diameter / 2));
  }
  expect(faults).toEqual([]);
  const gaps = viaWalls.flatMap((wall) => wall.slice(1).map((via, index) => distance(via, wall[index])));
  expect(gaps.filter((gap) => gap > vias.pitch + 1e-9)).toEqual([]);
  expect(gaps.length > 0).toBe(dimensions.technology === 'afsiw-via' && cavity.air.length > 0);
}

function expectOpenSlots({ slots, copper, cavity, paste, maskOpenings, labels, dimensions }: Board) {
  const cut = union(slots.map(({ contour }) => fill(contour)));
  expect(area(subtract(cut, cavity.air))).toBe(0);
  expect(area(intersect(cut, copper[1].ground))).toBe(0);
  expect(area(intersect(cut, copper[0].ground))).toBe(0);
  expect(area(subtract(union(cut, copper[0].signal), maskOpenings.top))).toBe(0);
  expect(area(intersect(copper[0].signal, copper[0].ground))).toBe(0);
  expect(area(subtract(copper[0].signal, copper[1].ground, cut))).toBe(0);
  expect(area(subtract(cavity.air, copper[1].ground, cut))).toBe(0);

  const [printed, bare] = [locate(paste), locate(maskOpenings.top)];
  const walls = contoursOf([...cavity.air, ...cut]).flatMap((loop) => stationsAlong(edgesOf(loop), 0.2));
  expect(walls.filter(({ at }) => !printed.isClear(at, dimensions.process.pasteKeepBack - 5e-4))).toEqual([]);
  expect(paste.length > 0).toBe(dimensions.technology === 'afsiw-paste');
  expect(
    labels
      .filter(({ strokes, penWidth }) => strokes.flat().some((at) => !bare.isClear(at, penWidth)))
      .map(({ text }) => text),
  ).toEqual([]);
}

/** What must hold for every board that can be laid out. */
export function expectSoundBoard(board: Board) {
  expectSimpleContours(board);
  expectClosedJoints(board);
  expectRoomForHoles(board);
  expectOpenSlots(board);
}
