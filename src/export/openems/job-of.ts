import { boundsOf, centreOf } from '../../geometry/bounds.js';
import type { Board } from '../../layout/board.js';
import { merged } from '../../math/lists.js';
import { type Gigahertz, type Millimetres, roundTo } from '../../math/units.js';
import type { ModelPort } from '../../model/model.js';
import { linearSweep } from '../../network/s-parameters.js';
import { areasOf } from '../../parts/part.js';
import { cutoffFrequency, SPEED_OF_LIGHT } from '../../physics/guide.js';
import { nearestIndex } from './grading.js';
import type { Job, JobPort, Mesh } from './job.js';
import { ABSORBER, type Cells, cellSizes, type Grid, gridOf, LEAD, leadCell, mirrorOf } from './mesh.js';
import { type Scene, sceneOf } from './scene.js';
import { solidsOf } from './solids.js';

export interface JobOptions {
  readonly scope: string;
  /** 1 is the mesh that tuning uses; at 2 the cells are half the size. */
  readonly density?: number;
  readonly frequencies?: readonly Gigahertz[];
  /** The ports to drive, counted from 0; all if absent. */
  readonly drives?: readonly number[];
  /** False leaves the far field out. */
  readonly farField?: boolean;
  /** Perfectly matched layers round an antenna, in place of Mur's absorber. They take about four times as long. */
  readonly layered?: boolean;
}

const halfway = (lines: readonly Millimetres[], index: number): Millimetres =>
  roundTo((lines[index] + lines[index + 1]) / 2, 5);

function portOf(port: ModelPort, scene: Scene, mesh: Mesh, cells: Cells): JobPort {
  const { kind, at, direction, deembed, lineWidth, line } = port;
  const [inward, y, cell] = [direction[0], at[1], leadCell(port, cells)];
  const onLead = (count: number): Millimetres => mesh.x[nearestIndex(mesh.x, at[0] - inward * count * cell)];
  const [ground, top] = [line.bottom.z, line.top.z].map((z) => nearestIndex(mesh.z, z));
  const mirrored = mirrorOf(scene) !== undefined;
  const plain: JobPort = {
    kind: kind === 'guide' ? kind : 'microstrip',
    x: roundTo(at[0] + inward * deembed, 5),
    y,
    width: lineWidth,
    z: [mesh.z[ground], mesh.z[top]],
    inward,
    permittivity: scene.board.cavity.permittivity,
    cell,
    probeX: (kind === 'guide' ? [4, 2, 0] : [2, 1, 0]).map(onLead),
    probeY: mesh.y[mirrored ? 1 : nearestIndex(mesh.y, y)],
    sourceX: onLead(LEAD - 0.75),
  };
  if (kind === 'guide') return plain;
  const outside = mesh.y.findIndex((each) => each > y + lineWidth / 2);
  const inside = mesh.y.findIndex((each) => each > y - lineWidth / 2);
  return {
    ...plain,
    loop: {
      x: roundTo((onLead(0) + onLead(1)) / 2, 5),
      y: [halfway(mesh.y, mirrored ? 0 : inside - 2), halfway(mesh.y, outside)],
      z: [halfway(mesh.z, top - 1), halfway(mesh.z, nearestIndex(mesh.z, scene.levels.layers[0].top.z))],
      share: mirrored ? 0.5 : 1,
    },
  };
}

/** The box stands on the lid, which is taken to go on for ever, and stays two cells clear of the absorbers. */
function farFieldOf({ parts, model, levels }: Scene, { mesh, boundaries }: Grid): Job['farField'] {
  const ground = mesh.z[nearestIndex(mesh.z, levels.layers[levels.lid].top.z)];
  const clear = (lines: readonly Millimetres[], face: number): Millimetres => {
    const depth = 2 + (boundaries[face].startsWith('PML') ? ABSORBER : 0);
    return lines[face % 2 === 0 ? depth : lines.length - 1 - depth];
  };
  const [x, y] = centreOf(boundsOf(areasOf(parts, 'radiating-slot')));
  const [low, high] = model.band;
  const frequencies = [low, (low + model.frequency) / 2, model.frequency, (model.frequency + high) / 2, high];
  return {
    from: [clear(mesh.x, 0), clear(mesh.y, 2), ground],
    to: [clear(mesh.x, 1), clear(mesh.y, 3), clear(mesh.z, 5)],
    centre: [roundTo(x, 5), roundTo(y, 5), ground],
    frequencies: merged(frequencies.map((each) => roundTo(each, 6))),
    angles: linearSweep(-90, 90, 91),
  };
}

/** The pulse, then three crossings of the model at the slowest group velocity of the band, then the ringing of a slot. */
function timingOf({ board, model, bounds }: Scene, frequencies: readonly Gigahertz[]): Pick<Job, 'pulse' | 'duration'> {
  const [first, last] = [
    Math.min(frequencies[0], model.band[0]),
    Math.max(frequencies[frequencies.length - 1], model.band[1]),
  ];
  const centre = (first + last) / 2;
  const halfWidth = Math.max(0.15 * centre, 0.65 * (last - first));
  const { permittivity, wallShift } = board.cavity;
  const cutoff = cutoffFrequency({ ...board.cavity, width: board.dimensions.guide.width + 2 * wallShift });
  const speed = SPEED_OF_LIGHT * Math.sqrt(Math.max(0.05, 1 - (cutoff / model.band[0]) ** 2) / permittivity);
  const duration = 9 / (Math.PI * halfWidth) + (3 * (bounds.right - bounds.left)) / speed + 8 / centre;
  return { pulse: { centre: roundTo(centre, 4), halfWidth: roundTo(halfWidth, 4) }, duration: roundTo(duration, 3) };
}

/** Everything that openEMS needs to solve one scope of a board. */
export function jobOf(board: Board, options: JobOptions): Job {
  const { scope, density = 1, farField = true, layered = false } = options;
  const scene = sceneOf(board, scope);
  const { model } = scene;
  const radiates = model.radiates && farField;
  const grid = gridOf(scene, density, layered);
  const frequencies = options.frequencies ?? linearSweep(model.sweep.first, model.sweep.last, model.sweep.points);
  const ports = model.ports.map((port) => portOf(port, scene, grid.mesh, cellSizes(scene, density)));
  const { materials, solids } = solidsOf(scene, grid.mesh);
  return {
    scope,
    frequencies,
    band: model.band,
    ...timingOf(scene, frequencies),
    boundaries: grid.boundaries,
    ports,
    drives: options.drives ?? ports.map((_, index) => index),
    farField: radiates ? farFieldOf(scene, grid) : null,
    materials,
    mesh: grid.mesh,
    solids,
  };
}
