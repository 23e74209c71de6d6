import { DesignError } from '../design/errors.js';
import type { Design, Dimensions, HybridSizes, ShifterSizes, WallStep } from '../design/schema.js';
import { pathLength } from '../geometry/path.js';
import { type ShifterElement, shiftersOf } from '../layout/topology.js';
import { argument } from '../math/complex.js';
import { bisect } from '../math/numeric.js';
import { type Degrees, type Millimetres, type Radians, roundTo, toDegrees, toRadians } from '../math/units.js';
import { curvedPath } from '../parts/shifter.js';
import { phaseConstant, wavenumber } from '../physics/guide.js';
import {
  COUPLER_COUPLING,
  CROSSOVER_COUPLING,
  type Opening,
  shortSlot,
  shortSlotResponse,
  widestOpening,
} from '../physics/short-slot.js';
import { designStubShifter, type StubShifterTarget } from '../physics/t-junction-shifter.js';
import { startFanIn } from './fan-in.js';
import type { Lanes } from './lanes.js';
import { closedForm, drawn } from './sizes.js';

/** The published lengths in wavelengths, which leave room for the steps and for higher modes to die away. */
export const HYBRIDS = {
  coupler: { coupling: COUPLER_COUPLING, length: 2.12 },
  crossover: { coupling: CROSSOVER_COUPLING, length: 3.58 },
};

/** The widest closed-form opening that carries no TE30 and fits between the outer walls; failing that, the first. */
function openingFor(kind: keyof typeof HYBRIDS, lanes: Lanes): Opening {
  const room = Math.min(widestOpening(lanes.wavelength), lanes.pitch + lanes.width);
  const openings = [1, 2, 3, 4].map((order) => shortSlot(lanes.wavelength, HYBRIDS[kind].coupling, order));
  return openings.findLast(({ width }) => width <= room) ?? openings[0];
}

type GivenSteps = Design['matrix']['coupler']['steps'];

/** Open widths are the ideal's. Open lengths are too, if that lies between their neighbours' lengths. */
function startSteps(given: GivenSteps, ideal: () => WallStep): WallStep[] {
  const steps: WallStep[] = [];
  (given ?? [{}]).forEach(({ width, length }, index, all) => {
    const inside = all.slice(index).find((step) => step.length !== undefined)?.length ?? 0;
    const around = steps.at(-1)?.length ?? Infinity;
    const between = (wanted: Millimetres): Millimetres =>
      wanted > inside && wanted < around ? wanted : Math.min(roundTo((inside + around) / 2, 3), inside || Infinity);
    steps.push({ width: width ?? ideal().width, length: length ?? between(ideal().length) });
  });
  return steps;
}

function startHybrid(kind: keyof typeof HYBRIDS, design: Design, lanes: Lanes): HybridSizes {
  const given = design.matrix[kind];
  const ideal = openingFor(kind, lanes);
  const opening = given.opening ?? drawn(ideal.length);
  const steps = startSteps(given.steps, () => ({
    width: drawn(ideal.width - (lanes.guide.width - lanes.width)),
    length: opening,
  }));
  const longest = Math.max(opening, ...steps.map((step) => step.length));
  const wave = lanes.wavelength;
  return {
    length: given.length ?? roundTo(Math.max(HYBRIDS[kind].length * wave, longest + wave / 2), 1),
    opening,
    steps,
  };
}

/** The phase of the crossed wave, from the two modes of the opening and the guides that lead to it. */
function crossoverPhase({ length, opening }: HybridSizes, design: Design, lanes: Lanes): Degrees {
  const { frequency } = design;
  const { coupled } = shortSlotResponse(
    { ...openingFor('crossover', lanes), length: opening },
    frequency,
    lanes.guide.permittivity,
  );
  const leads = phaseConstant(lanes.guide.width, frequency, lanes.guide.permittivity) * (length - opening);
  return toDegrees(argument(coupled) - leads);
}

/** How much more a shifter must lag than a straight guide of its length, in radians from 0 to a whole turn. */
function lagOf({ guide, frequency, length, phase }: StubShifterTarget): Radians {
  const extra = -toRadians(phase) - phaseConstant(guide.width, frequency, guide.permittivity) * length;
  return extra - 2 * Math.PI * Math.floor(extra / (2 * Math.PI));
}

/** The swing whose longer path gives the lag, or failing that the widest that a run this long allows. */
function swingFor(target: StubShifterTarget, run: Millimetres): Millimetres {
  const { guide, frequency, length } = target;
  const path = length + lagOf(target) / phaseConstant(guide.width, frequency, guide.permittivity);
  const excess = (swing: Millimetres): Millimetres => pathLength(curvedPath(length, { run, swing })) - path;
  const widest = Math.max(run / 2 - guide.width, 0.01);
  return excess(widest) < 0 ? widest : Math.max(0.01, bisect(excess, 0, widest));
}

/** One change of width, a whole number of half waves long so that the reflections of its two ends cancel. */
function changedWidth(target: StubShifterTarget, widest: Millimetres): WallStep {
  const { guide, frequency, length } = target;
  const [k, beta] = [
    wavenumber(frequency, guide.permittivity),
    phaseConstant(guide.width, frequency, guide.permittivity),
  ];
  const lag = lagOf(target);
  const [wider, narrower] = [lag, lag - 2 * Math.PI].map((added) => {
    const turn = Math.PI * Math.floor((0.95 * beta * length + added) / Math.PI);
    const section = (turn - added) / beta;
    return {
      width: turn > 0 && section > 0 ? Math.PI / Math.sqrt(k * k - (turn / section) ** 2) : Number.NaN,
      length: section,
    };
  });
  const step = wider.width <= widest || Number.isNaN(narrower.width) ? wider : narrower;
  if (Number.isNaN(step.width)) throw new RangeError(`No guide ${length} mm long has the phase that is needed.`);
  return step;
}

type StubSizes = Readonly<Record<'width' | 'shoulder' | 'stubDepth', Millimetres>>;

/** Where the T-junction model reaches no such phase, a change of width does, with a stub of no depth. */
function stubFor(target: StubShifterTarget, width: Millimetres | undefined): StubSizes {
  try {
    return designStubShifter(target, width);
  } catch (error) {
    if (!(error instanceof RangeError) || width !== undefined) throw error;
    const step = changedWidth(target, Infinity);
    if (step.width < target.guide.width || step.length < step.width) throw error;
    return { width: step.width, shoulder: (step.length - step.width) / 2, stubDepth: 0 };
  }
}

function startShifter(
  { name, outer }: ShifterElement,
  target: StubShifterTarget,
  design: Design,
  lanes: Lanes,
): ShifterSizes {
  const given = design.matrix.shifters[name] as Design['matrix']['shifters'][string] | undefined;
  const shift = lanes.guide.width - lanes.width;
  const key = ['matrix', 'shifters', name];
  if (given?.kind === 'stub') {
    const ideal = (): StubSizes => closedForm(key, () => stubFor(target, given.width && given.width + shift));
    const width = given.width ?? drawn(ideal().width - shift);
    return {
      kind: 'stub',
      width,
      shoulder: given.shoulder ?? drawn(ideal().shoulder),
      stubWidth: given.stubWidth ?? width,
      stubDepth: given.stubDepth ?? drawn(ideal().stubDepth),
    };
  }
  if (given?.kind === 'curved') {
    const run = given.run ?? drawn(target.length - lanes.width / 2);
    return { kind: 'curved', run, swing: given.swing ?? drawn(swingFor(target, run)) };
  }
  const widest = outer ? 0.95 * lanes.wavelength : lanes.pitch - lanes.web + shift;
  const ideal = (): WallStep => closedForm(key, () => changedWidth(target, widest));
  return {
    kind: 'stepped',
    align: given?.align ?? (outer ? 'outward' : 'centred'),
    steps: startSteps(given?.steps, () => ({ width: drawn(ideal().width - shift), length: drawn(ideal().length) })),
  };
}

/** Closed forms leave out the junctions' own reactances, so these sizes only start a matrix. */
export function startMatrix(design: Design, lanes: Lanes): Dimensions['matrix'] {
  const { matrix, frequency } = design;
  const needed = shiftersOf(matrix.order);
  const stray = Object.keys(matrix.shifters).find((given) => !needed.some(({ name }) => name === given));
  if (stray !== undefined) {
    const fix = needed.length > 0 ? `Its shifters are ${needed.map(({ name }) => name).join(', ')}.` : 'Remove it.';
    throw new DesignError(['matrix', 'shifters', stray], `A matrix of order ${matrix.order} has no such shifter.`, fix);
  }
  const crossover = startHybrid('crossover', design, lanes);
  const { guide } = lanes;
  const shifters = needed.map((element) => {
    const phase = crossoverPhase(crossover, design, lanes) - element.delay;
    return [element.name, startShifter(element, { guide, frequency, length: crossover.length, phase }, design, lanes)];
  });
  return {
    order: matrix.order,
    pitch: lanes.pitch,
    coupler: startHybrid('coupler', design, lanes),
    crossover,
    shifters: Object.fromEntries(shifters),
    fanIn: startFanIn(design, lanes),
  };
}
