import type { Dimensions } from '../../design/schema.js';
import { add, type Complex, complex, scale } from '../../math/complex.js';
import type { Gigahertz, Millimetres } from '../../math/units.js';
import { FREE_SPACE_IMPEDANCE, type Guide, wavenumber } from '../../physics/guide.js';
import { microstripLine, type Substrate } from '../../physics/microstrip.js';
import { remembered } from '../remembered.js';
import { inverse, phaseConstantOf, reflectionOf, throughLine } from './circuit.js';
import type { Surrogate } from './surrogate.js';

type Circuit = Omit<Surrogate<Dimensions['feed']>, 'knobs' | 'draw'>;

const GOAL = -15;

const guideLine = (guide: Guide, frequency: Gigahertz): { beta: number; impedance: number } => {
  const beta = phaseConstantOf(guide, frequency);
  return {
    beta,
    impedance: ((2 * guide.height) / guide.width) * FREE_SPACE_IMPEDANCE * (wavenumber(frequency) / beta),
  };
};

/**
 * The slot is a resonator in series with the line. In parallel across it lie its radiation and the guide, which is
 * itself the shorted stub behind the slot in series with the raised floor ahead. The step is a quarter-wave
 * transformer: it lowers the impedance that the slot sees, and so the share that the slot radiates.
 * `resonantLength` is the slot's at `centre`.
 */
export function slotFeedCircuit(
  guide: Guide,
  substrate: Substrate,
  lineWidth: Millimetres,
  centre: Gigahertz,
  resonantLength: () => Millimetres,
): Circuit {
  const lineAt = remembered((frequency) => microstripLine(lineWidth, substrate, frequency));
  return {
    goal: GOAL,
    tolerableAstray: 0.045,
    traits: {
      stepSusceptance: [0.55, 0.5],
      guideCoupling: [0.93, 0.2],
      lineCoupling: [0.73, 0.15],
      slotAdmittance: [3.4, 1],
      resonance: [1.16, 0.15],
      openEnd: [0.15, 0.25],
      floorLoading: [-0.2, 0.3],
      stepEnd: [0, 0.2],
    },
    plane: ({ slotLength, slotInset }) => slotLength + slotInset,
    respond: ({ slotLength, slotInset, stubLength, step }, traits, frequency) => {
      const { beta, impedance } = guideLine(guide, frequency);
      const line = lineAt(frequency);
      const rise = (step?.height ?? 0) / guide.height;
      const under = impedance * (1 - rise);
      const beyondStep = scale(inverse(complex(1, traits.stepSusceptance * rise ** 2)), impedance);
      const ahead = throughLine(
        beyondStep,
        under,
        step ? beta * (step.length - slotInset + traits.stepEnd * guide.height) : 0,
      );
      const inGuide = add(ahead, complex(0, under * Math.tan(beta * slotInset)));
      // How well a half cosine along the slot overlaps the guide's half cosine.
      const share = Math.min(0.999, slotLength / guide.width);
      const overlap = ((4 * share) / Math.PI) * (Math.cos((Math.PI * share) / 2) / (1 - share ** 2));
      // A short slot radiates into half of space as the complement of a short dipole does (Booker).
      const radiated = 40 * ((2 * wavenumber(frequency) * slotLength) / Math.PI / FREE_SPACE_IMPEDANCE) ** 2;
      const halfSlot = (Math.PI * slotLength * frequency) / (2 * traits.resonance * resonantLength() * centre);
      const stored = (traits.floorLoading * rise) / (1 - rise) - traits.slotAdmittance / Math.tan(halfSlot);
      const slot = add(
        scale(inverse(inGuide), traits.guideCoupling * overlap ** 2),
        complex(radiated, stored / FREE_SPACE_IMPEDANCE),
      );
      const stub = (2 * Math.PI * (stubLength + traits.openEnd * substrate.height)) / line.wavelength;
      const seen = add(scale(inverse(slot), traits.lineCoupling / line.impedance), complex(0, -1 / Math.tan(stub)));
      return { reflection: reflectionOf(seen), astray: radiated / slot.re };
    },
  };
}

const TAPER_SECTIONS = 8;

/** Short lengths of ever wider line, then the guide, with the reactances of the junction between them. */
export function taperFeedCircuit(guide: Guide, substrate: Substrate): Circuit {
  return {
    goal: GOAL,
    tolerableAstray: 1,
    traits: { ratio: [0.65, 0.2], narrowing: [0, 0.5], series: [0.1, 0.25], shunt: [0, 0.25], delay: [1, 0.1] },
    plane: () => 0,
    respond: ({ lineWidth, taper }, traits, frequency) => {
      const { width, length } = taper ?? { width: lineWidth, length: 0 };
      const share = width / guide.width;
      const load = guideLine(guide, frequency).impedance * traits.ratio * (1 + traits.narrowing * (0.4 - share));
      let seen: Complex = scale(add(inverse(complex(1, traits.shunt)), complex(0, traits.series * (1 - share))), load);
      for (let section = TAPER_SECTIONS - 0.5; section > 0; section--) {
        const line = microstripLine(lineWidth + ((width - lineWidth) * section) / TAPER_SECTIONS, substrate, frequency);
        seen = throughLine(
          seen,
          line.impedance,
          (2 * Math.PI * traits.delay * length) / (TAPER_SECTIONS * line.wavelength),
        );
      }
      return {
        reflection: reflectionOf(scale(seen, 1 / microstripLine(lineWidth, substrate, frequency).impedance)),
        astray: 0,
      };
    },
  };
}
