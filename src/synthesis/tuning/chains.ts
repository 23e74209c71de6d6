import type { HybridSizes, WallStep } from '../../design/schema.js';
import type { Millimetres } from '../../math/units.js';
import type { Lanes } from '../../parts/hybrid.js';
import type { Chain, Section } from '../../solver/modal/chain.js';

/** How the walls that the wave sees differ from the drawn ones. */
export interface Finish {
  /** Outward, on every wall. */
  readonly shift: Millimetres;
  readonly cutter: Millimetres;
}

/** From `start`, counted from the port, a wall stands at `level`. */
interface Tread {
  readonly start: Millimetres;
  readonly level: Millimetres;
}

/**
 * The cutter leaves a fillet in the foot of a step, which acts like moving the step towards its wide side. For a low
 * step that is the fillet's area over the height; a high one hides its foot from the field.
 */
function filletShift(height: Millimetres, cutter: Millimetres): Millimetres {
  if (cutter === 0) return 0;
  const ratio = (2 * height) / cutter;
  return Math.sqrt(cutter * height) / 3 / (1 + 1.5 * ratio + 2 * ratio * ratio);
}

function treadsOf(
  length: Millimetres,
  portWidth: Millimetres,
  steps: readonly WallStep[],
  share: number,
  { shift, cutter }: Finish,
): Tread[] {
  const treads: Tread[] = [{ start: 0, level: share * portWidth + shift }];
  steps.forEach((step, index) => {
    if (step.length === steps[index + 1]?.length) return;
    const before = treads[treads.length - 1];
    const level = share * step.width + shift;
    const rise = level - before.level;
    const start = (length - step.length) / 2 + Math.sign(rise) * (filletShift(Math.abs(rise), cutter) - shift);
    treads.push({ start: Math.max(start, before.start), level });
  });
  return treads;
}

const sectionsOf = (treads: readonly Tread[], end: Millimetres, from: Millimetres, mirrored: boolean): Section[] =>
  treads.map(({ start, level }, index) => ({
    from,
    to: level,
    mirrored,
    length: (treads[index + 1]?.start ?? end) - start,
  }));

/** The upper lane of a hybrid as far as its middle, driven in phase with the lower lane and then against it. */
export function hybridChains({ width, pitch }: Lanes, sizes: HybridSizes, finish: Finish): Chain[] {
  const treads = treadsOf(sizes.length, pitch + width, sizes.steps, 0.5, finish);
  const tip = Math.max(0, (sizes.length - sizes.opening) / 2 - finish.shift);
  const beside = treads.filter(({ start }) => start <= tip);
  const beyond = [{ start: tip, level: beside[beside.length - 1].level }, ...treads.slice(beside.length)];
  const lane = sectionsOf(beside, tip, (pitch - width) / 2 - finish.shift, false);
  return [true, false].map((mirrored) => [...lane, ...sectionsOf(beyond, sizes.length / 2, 0, mirrored)]);
}

/** One lane whose outer wall is stepped, or both walls if `centred`. */
export function laneChain(
  lane: { readonly width: Millimetres; readonly length: Millimetres },
  steps: readonly WallStep[],
  centred: boolean,
  finish: Finish,
): Chain {
  const treads = treadsOf(lane.length, lane.width, steps, centred ? 0.5 : 1, finish);
  return sectionsOf(treads, lane.length / 2, centred ? 0 : -finish.shift, centred);
}
