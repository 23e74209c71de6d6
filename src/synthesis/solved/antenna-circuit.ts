import type { Dimensions } from '../../design/schema.js';
import { add, type Complex, complex, divide, magnitude, multiply, scale } from '../../math/complex.js';
import type { Gigahertz, Millimetres } from '../../math/units.js';
import { antennaSlots } from '../../parts/antenna.js';
import { type Guide, wavenumber } from '../../physics/guide.js';
import { slotConductance } from '../../physics/slots.js';
import { once } from '../remembered.js';
import { inverse, phaseConstantOf, reflectionOf } from './circuit.js';
import type { Surrogate } from './surrogate.js';

/**
 * Each slot is a resonant shunt load on the guide (Stevenson), and the ladder is worked back from the short.
 * `resonantLength` is a slot's at `centre`.
 */
export function antennaCircuit(
  guide: Guide,
  centre: Gigahertz,
  resonantLength: () => Millimetres,
): Omit<Surrogate<Dimensions['array']>, 'knobs' | 'draw'> {
  const atWall = once(() => slotConductance(guide, centre, resonantLength(), guide.width / 2));
  const impedanceAt = (frequency: Gigahertz): number => wavenumber(frequency) / phaseConstantOf(guide, frequency);
  return {
    goal: -10,
    tolerableAstray: 0.1,
    traits: {
      conductance: [1, 0.3],
      resonance: [0.985, 0.04],
      quality: [10.5, 3],
      offsetDetuning: [0.2, 0.3],
      susceptance: [0.1, 0.2],
      width: [1.003, 0.004],
      shortEnd: [0, 0.03],
      slotLoading: [-0.03, 0.05],
    },
    plane: ({ lead }) => lead,
    respond: (sizes, traits, frequency) => {
      const beta = phaseConstantOf({ ...guide, width: traits.width * guide.width }, frequency);
      const { length, slots } = antennaSlots(sizes);
      const strongest =
        (traits.conductance * atWall() * impedanceAt(frequency) * centre ** 2) / (impedanceAt(centre) * frequency ** 2);
      let [voltage, current, before] = [complex(0), complex(1), length + traits.shortEnd * guide.width];
      const fields = slots.map(({ centre: [x, y], length: slotLength }): [weight: number, field: Complex] => {
        const [cos, jSin] = [Math.cos(beta * (before - x)), complex(0, Math.sin(beta * (before - x)))];
        [voltage, current] = [
          add(scale(voltage, cos), multiply(current, jSin)),
          add(scale(current, cos), multiply(voltage, jSin)),
        ];
        before = x;
        const sine = Math.sin((Math.PI * y) / guide.width);
        const tuning =
          (slotLength * frequency) /
          (traits.resonance * (1 + traits.offsetDetuning * sine ** 2) * resonantLength() * centre);
        const resonator = inverse(complex(1, traits.quality * (tuning - 1 / tuning)));
        const admittance = add(
          scale(add(resonator, complex(0, traits.susceptance)), strongest * sine ** 2),
          complex(0, traits.slotLoading),
        );
        current = add(current, multiply(voltage, admittance));
        return [Math.abs(sine), scale(multiply(voltage, resonator), sine)];
      });
      // Against slots that are all in phase, each as strong as its offset asks.
      const broadside =
        magnitude(fields.reduce((sum, [weight, field]) => add(sum, scale(field, weight)), complex(0))) ** 2;
      const [weights, powers] = [
        fields.reduce((sum, [weight]) => sum + weight ** 2, 0),
        fields.reduce((sum, [, field]) => sum + magnitude(field) ** 2, 0),
      ];
      return {
        reflection: reflectionOf(divide(voltage, current)),
        astray: powers > 0 ? 1 - broadside / (weights * powers) : 1,
      };
    },
  };
}
