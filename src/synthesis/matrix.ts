import { DesignError } from '../design/errors.js';
import type { Design, Dimensions, HybridSizes, ShifterSizes, WallStep } from '../design/schema.js';
import { type ShifterElement, shiftersOf } from '../layout/topology.js';
import { argument } from '../math/complex.js';
import { type Degrees, type Millimetres, roundTo, toDegrees, toRadians } from '../math/units.js';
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
const HYBRIDS = {
  coupler: { coupling: COUPLER_COUPLING, length: 2.12 },
  crossover: { coupling: CROSSOVER_COUPLING, length: 3.58 },
};

/** The widest closed-form opening that carries no TE30 and fits between the outer walls; failing that, the first. */
function openingFor(kind: keyof typeof HYBRIDS, lanes: Lanes): Opening {
  const room = Math.min(widestOpening(lanes.wavelength), lanes.pitch + lanes.width);
  const openings = [1, 2, 3, 4].map((order) => shortSlot(lanes.wavelength, HYBRIDS[kind].coupling, order));
  return openings.findLast(({ width }) => width <= room) ?? openings[0];
}

function startHybrid(kind: keyof typeof HYBRIDS, design: Design, lanes: Lanes): HybridSizes {
  const given = design.matrix[kind];
  const ideal = openingFor(kind, lanes);
  const opening = given.opening ?? drawn(ideal.length);
  const steps = given.steps ?? [{ width: drawn(ideal.width - (lanes.guide.width - lanes.width)), length: opening }];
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

/** One change of width, a whole number of half waves long so that the reflections of its two ends cancel. */
function changedWidth({ guide, frequency, length, phase }: StubShifterTarget, widest: Millimetres): WallStep {
  const [k, beta] = [
    wavenumber(frequency, guide.permittivity),
    phaseConstant(guide.width, frequency, guide.permittivity),
  ];
  const extra = -toRadians(phase) - beta * length;
  const lag = extra - 2 * Math.PI * Math.floor(extra / (2 * Math.PI));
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
    const ideal = () => closedForm(key, () => designStubShifter(target, given.width && given.width + shift));
    const width = given.width ?? drawn(ideal().width - shift);
    return {
      kind: 'stub',
      width,
      shoulder: given.shoulder ?? drawn(ideal().shoulder),
      stubWidth: given.stubWidth ?? width,
      stubDepth: given.stubDepth ?? drawn(ideal().stubDepth),
    };
  }
  const widest = outer ? 0.95 * lanes.wavelength : lanes.pitch - lanes.web + shift;
  const ideal = (): WallStep => closedForm(key, () => changedWidth(target, widest));
  return {
    kind: 'stepped',
    align: given?.align ?? (outer ? 'outward' : 'centred'),
    steps: given?.steps ?? [{ width: drawn(ideal().width - shift), length: drawn(ideal().length) }],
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
