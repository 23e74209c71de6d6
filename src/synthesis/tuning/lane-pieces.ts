import type { Design, ShifterSizes } from '../../design/schema.js';
import { pathLength } from '../../geometry/path.js';
import { shifterNamed, singleLane } from '../../layout/network.js';
import type { ShifterElement } from '../../layout/topology.js';
import type { Millimetres } from '../../math/units.js';
import { fanInPath } from '../../parts/fan-in.js';
import { curvedPath, shifterSteps } from '../../parts/shifter.js';
import type { Lanes } from '../lanes.js';
import { laneChain } from './chains.js';
import { type Limit, type Limits, limit, type Slack, type Wall, wallSlacks } from './limits.js';
import { type MatrixSizes, type Piece, randomSteps, stepsFrom, stepValues, uniform, type Values } from './piece.js';

type GivenShifter = Design['matrix']['shifters'][string];

/** In the order of a piece's values, after its length. */
function listed(sizes: GivenShifter): (Millimetres | undefined)[] {
  if (sizes.kind === 'stub') return [sizes.width, sizes.shoulder, sizes.stubWidth, sizes.stubDepth];
  return sizes.kind === 'curved' ? [sizes.run, sizes.swing] : stepValues(sizes.steps ?? [{}]);
}

function sizesOf(form: ShifterSizes, values: Values): ShifterSizes {
  if (form.kind === 'stepped') return { ...form, steps: stepsFrom(values, 1) };
  if (form.kind === 'curved') return { kind: 'curved', run: values[1], swing: values[2] };
  return { kind: 'stub', width: values[1], shoulder: values[2], stubWidth: values[3], stubDepth: values[4] };
}

function occupiedBy(given: GivenShifter): Millimetres {
  if (given.kind === 'stub') return 2 * (given.shoulder ?? 0) + (given.stubWidth ?? 0);
  return given.kind === 'curved' ? (given.run ?? 0) : Math.max(0, ...(given.steps ?? []).map((s) => s.length ?? 0));
}

const narrowestLane = ({ width, guide }: Lanes, { cutoff, pocket }: Limits): Limit =>
  limit('the narrowest that a guide can be', Math.max(cutoff[0] - (guide.width - width), 1.05 * pocket.size));

function wallOf(form: ShifterSizes, outer: boolean, lanes: Lanes, limits: Limits): Wall {
  const { width, pitch, guide, wavelength } = lanes;
  const { spare, cutoff, web } = limits;
  const share = form.kind === 'stepped' && form.align === 'centred' ? 0.5 : 1;
  // Neighbours split what is spare of the web between them, but each must be able to part a shared row alone.
  const room = { size: width + (spare < 0 ? spare : spare / 2) / share, name: `${web.name} at a pitch of ${pitch} mm` };
  // A stub works by its second mode. In any other shifter that mode would be trapped, and resonate.
  const overmoded =
    form.kind === 'stub'
      ? limit('the deepest stub', 1.7 * wavelength)
      : limit('the width at which a shifter carries TE20', 2 * cutoff[1] - (guide.width - width));
  const widest = outer && share === 1 ? [overmoded] : [overmoded, room];
  return { portWidth: width, share, narrowest: narrowestLane(lanes, limits), widest };
}

export function shifterPiece(
  { name, delay, outer }: ShifterElement,
  { matrix }: Design,
  start: MatrixSizes,
  lanes: Lanes,
  limits: Limits,
): Piece {
  const form = start.shifters[name];
  const given: GivenShifter = matrix.shifters[name] ?? { kind: 'stepped' };
  const wall = wallOf(form, outer, lanes, limits);
  const { width, wavelength } = lanes;
  const { lead, step, spare, web } = limits;

  const guess: Piece['guess'] = (random, length) => {
    const between = (low: number, high: number): number => uniform(random, low, high);
    const longest = length - 2 * lead.size;
    if (given.kind === 'curved') return [length, longest, between(0, longest / 2 - width)];
    if (given.kind === 'stub') {
      const stub = between(0.4, 0.9) * wavelength;
      const widened = between(width, 0.9 * wavelength);
      return [length, widened, between(0, (longest - stub) / 2), stub, between(0.1, 0.8) * wavelength];
    }
    const widest = Math.min(...wall.widest.map(({ size }) => size));
    const narrows = widest <= width || random() < 0.1;
    const peak = narrows ? between(wall.narrowest.size, Math.min(width, widest)) : between(width, widest);
    const count = given.steps?.length ?? Math.floor(between(2, 5));
    const widths = Array.from({ length: count }, (_, at) => width + ((peak - width) * (at + between(0, 1.5))) / count);
    return [length, ...randomSteps(random, widths, longest)];
  };

  const curveSlacks = ([length, run, swing]: Values): Slack[] => [
    [(length - run) / 2 - lead.size, lead.name],
    [run / 2 - swing - width, `the tightest bend that the crossover's length leaves room for`],
    [swing - step.size, step.name],
    ...(outer ? [] : [[spare / 2 - swing, web.name] as const]),
  ];

  return {
    name,
    delay,
    // The crossover's length is not this piece's to choose.
    pinned: [start.crossover.length, ...listed(given)],
    start: [start.crossover.length, ...(listed(form) as Values)],
    occupied: occupiedBy(given) + 2 * lead.size,
    guess,
    chains: (values, finish) => {
      const sizes = sizesOf(form, values);
      const length = sizes.kind === 'curved' ? pathLength(curvedPath(values[0], sizes)) : values[0];
      return [laneChain({ width, length }, shifterSteps(sizes), wall.share < 1, finish)];
    },
    slacks: (values, like) => {
      if (form.kind === 'curved') return curveSlacks(values);
      const [steps, pattern] = [values, like].map((each) => shifterSteps(sizesOf(form, each)));
      const deep: Slack[] = form.kind === 'stub' ? [[values[4], 'a stub of no depth']] : [];
      return [...deep, ...wallSlacks(wall, values[0], steps, pattern, limits)];
    },
    write: (sizes, values) => ({ ...sizes, shifters: { ...sizes.shifters, [name]: sizesOf(form, values) } }),
    network: (dimensions) => singleLane(shifterNamed(name, dimensions), dimensions),
  };
}

export const fanInName = (lane: number, order: number): string => `fanIn${Math.min(lane, order - 1 - lane)}`;

/** The lanes of half a fan-in, each as a straight guide as long as its gentle bends. Only their widths are tuned. */
export function fanInPieces({ matrix }: Design, { order, fanIn }: MatrixSizes, lanes: Lanes, limits: Limits): Piece[] {
  if (!fanIn) return [];
  const { width, pitch, arrayPitch } = lanes;
  const narrowest = narrowestLane(lanes, limits);
  const widest = Math.max(width, Math.min(pitch, arrayPitch) - limits.web.size);
  return fanIn.widths.map((start, lane): Piece => {
    const path = fanInPath({ lanes: order, width, fromPitch: pitch, toPitch: arrayPitch }, fanIn.length, lane);
    const [length, bent] = [pathLength(path), pathLength(path.slice(1, 3))];
    return {
      name: fanInName(lane, order),
      pinned: [fanIn.length, matrix.fanIn?.widths?.[lane]],
      start: [fanIn.length, start],
      occupied: fanIn.length,
      guess: () => [fanIn.length, start],
      chains: (values, finish) => [laneChain({ width, length }, [{ width: values[1], length: bent }], true, finish)],
      slacks: (values) => [
        [values[1] - narrowest.size, narrowest.name],
        [widest - values[1], `${limits.web.name} in the fan-in`],
      ],
      write: (sizes, values) => ({
        ...sizes,
        fanIn: { length: fanIn.length, widths: (sizes.fanIn ?? fanIn).widths.with(lane, values[1]) },
      }),
    };
  });
}
