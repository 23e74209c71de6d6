import { magnitude } from '../math/complex.js';
import { bisect } from '../math/numeric.js';
import { type Degrees, type Gigahertz, type Millimetres, type Radians, toRadians } from '../math/units.js';
import { type Guide, guideImpedance, phaseConstant } from './guide.js';
import { brief, requireAtLeast, requireFinite, requirePositive } from './require.js';
import { fromHalves, shortedLineAngle, type TwoPort } from './stub-shifter.js';
import { junctionWidthRange, type TJunction, tJunction } from './t-junction.js';

/**
 * A stub shifter as the T-junction model sees it: the stub is as wide as the widened guide.
 *
 *                       |<-width->|
 *                       +---------+  stubDepth (L2)
 *           +-----------+         +-----------+
 *   --------+             width (a)           +--------
 *   ---------------------------------------------------
 *   |<-lead>|<-shoulder>|
 *      (L3)      (L1)
 */
export interface StubShifter {
  readonly width: Millimetres;
  readonly shoulder: Millimetres;
  readonly stubDepth: Millimetres;
  readonly lead: Millimetres;
}

export interface StubShifterTarget {
  /** The guide at both ports. */
  readonly guide: Guide;
  readonly frequency: Gigahertz;
  /** From port to port. */
  readonly length: Millimetres;
  /** Of S21, so a delay is negative. Whole turns do not count. */
  readonly phase: Degrees;
}

/** What the widened guide is electrically; its impedance is relative to that of the ports. */
interface Section {
  readonly junction: TJunction;
  readonly impedance: number;
  readonly beta: number;
  readonly leadBeta: number;
}

function section(guide: Guide, width: Millimetres, frequency: Gigahertz): Section {
  return {
    leadBeta: phaseConstant(guide.width, frequency, guide.permittivity),
    junction: tJunction(width, frequency, guide.permittivity),
    beta: phaseConstant(width, frequency, guide.permittivity),
    impedance: guideImpedance({ ...guide, width }, frequency) / guideImpedance(guide, frequency),
  };
}

/** A reactance is carried as the angle whose tangent it is: a line adds to the angle, and a step rescales it. */
const acrossStep = (angle: Radians, ratio: number): Radians => Math.atan2(ratio * Math.sin(angle), Math.cos(angle));

const angleAtPort = (model: Section, reactance: number, shoulder: Millimetres, lead: Millimetres): Radians =>
  acrossStep(Math.atan(reactance) + model.beta * shoulder, model.impedance) + model.leadBeta * lead;

/** The cascade of eq. 4.19 to 4.21, worked as its even and odd halves. */
export function stubShifterResponse(shifter: StubShifter, guide: Guide, frequency: Gigahertz): TwoPort {
  const { width, shoulder, stubDepth, lead } = shifter;
  requireAtLeast(0, { shoulder, stubDepth, lead });
  const model = section(guide, width, frequency);
  const { xa, xb, xc, xd } = model.junction;
  const shunt = xb + 1 / (1 / xc + 1 / (xd + Math.tan(model.beta * stubDepth)));
  const atPort = (reactance: number): number => Math.tan(angleAtPort(model, reactance, shoulder, lead));
  return fromHalves(atPort(xa + 2 * shunt), atPort(xa));
}

/**
 * Every matched shifter of this width that meets the target, each with its shortest stub (eq. 4.23 fixes the lead).
 * The odd half does not see the stub, so the phase alone sets the shoulder; the stub then makes the match.
 */
function stubShiftersOfWidth(target: StubShifterTarget, width: Millimetres): StubShifter[] {
  const { guide, frequency, length, phase } = target;
  requirePositive({ length });
  requireFinite({ phase });
  const model = section(guide, width, frequency);
  if (width < guide.width) {
    throw new RangeError(
      `The junction (${brief(width)} mm) cannot be narrower than the guide (${brief(guide.width)} mm).`,
    );
  }
  const { xa, xb, xc, xd } = model.junction;
  const room = (length - width) / 2;
  const oddAngle = -toRadians(phase) / 2;
  const miss = (shoulder: Millimetres): number =>
    Math.sin(angleAtPort(model, xa, shoulder, room - shoulder) - oddAngle);

  const matched = (shoulder: Millimetres): StubShifter => {
    const lead = room - shoulder;
    // The reflections of the two halves cancel when their angles are a quarter turn apart.
    const evenAngle = acrossStep(oddAngle + Math.PI / 2 - model.leadBeta * lead, 1 / model.impedance);
    const shunt = (Math.tan(evenAngle - model.beta * shoulder) - xa) / 2;
    const stubReactance = 1 / (1 / (shunt - xb) - 1 / xc) - xd;
    return { width, shoulder, stubDepth: shortedLineAngle(stubReactance) / model.beta, lead };
  };

  const samples = Math.ceil(20 * model.beta * room);
  if (samples > 20_000) throw new RangeError(`A length of ${brief(length)} mm is hundreds of wavelengths: too long.`);
  const shifters: StubShifter[] = [];
  for (let index = 0; index < samples; index++) {
    const [from, to] = [room * (index / samples), room * ((index + 1) / samples)];
    if (miss(from) < 0 !== miss(to) < 0) shifters.push(matched(bisect(miss, from, to)));
  }
  return shifters;
}

function widthsToTry({ guide, frequency }: StubShifterTarget): Millimetres[] {
  const { widest } = junctionWidthRange(frequency, guide.permittivity);
  if (guide.width >= widest) {
    throw new RangeError(
      `A guide ${brief(guide.width)} mm wide cannot be widened within the T-junction model, which holds up to ` +
        `${brief(widest)} mm at ${brief(frequency)} GHz. Give a junction width to extrapolate.`,
    );
  }
  const count = 64;
  return Array.from({ length: count }, (_, index) => widest - ((widest - guide.width) * index) / count);
}

/**
 * The matched shifter whose reflection grows most slowly off frequency. Without `width`, it is chosen from all the
 * widths for which the model holds. The model ignores the reactance of the width steps: tune the result in a solver.
 */
export function designStubShifter(target: StubShifterTarget, width?: Millimetres): StubShifter {
  const { guide, frequency, length, phase } = target;
  const widths = width === undefined ? widthsToTry(target) : [width];
  const [best] = widths
    .flatMap((each) => stubShiftersOfWidth(target, each))
    .map((shifter) => ({ shifter, reflection: magnitude(stubShifterResponse(shifter, guide, frequency * 1.0001).s11) }))
    .sort((first, second) => first.reflection - second.reflection);
  if (best === undefined) {
    const junction = width === undefined ? "within the T-junction model's range" : `${brief(width)} mm wide`;
    throw new RangeError(
      `No matched stub shifter ${brief(length)} mm long, with a junction ${junction}, has a phase of ${brief(phase)}°. ` +
        'A longer part or a wider junction reaches more phases.',
    );
  }
  return best.shifter;
}
