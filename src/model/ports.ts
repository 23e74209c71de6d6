import { boundsOf } from '../geometry/bounds.js';
import type { PlacedPart } from '../layout/board.js';
import { type Millimetres, roundTo } from '../math/units.js';
import { areasOf } from '../parts/part.js';
import { shifted } from './levels.js';
import type { Heights, ModelPort, Variable } from './model.js';
import type { Source } from './window.js';

type Unnamed = Omit<ModelPort, 'name'>;

const OHMS = 50;

/** From the top of M2 to the underside of M1. */
const substrate = ({ levels }: Source): Heights => levels.layers[1];

/**
 * A microstrip port takes in the fringing field, six substrate heights to each side and above. Its rim is metal, so it
 * stays under 0.4 wavelengths across, or it would be a waveguide with a mode of its own.
 */
export function portHeight({ board }: Source, wavelength: Millimetres): Variable {
  const { m1, core1 } = board.dimensions.stackup;
  return { name: 'h_port', value: roundTo(m1 + Math.min(6 * core1.thickness, wavelength / 5), 3) };
}

function wavePorts(source: Source, wavelength: Millimetres): Unnamed[] {
  const { board, window, levels } = source;
  const line = substrate(source);
  return window.aprons.flatMap(({ bounds, medium, ports }) =>
    ports.map(({ at: [, y], facing, width: drawn }): Unnamed => {
      const place = {
        at: [facing[0] < 0 ? bounds.left : bounds.right, roundTo(y, 6)],
        direction: [-Math.sign(facing[0]), 0],
        deembed: roundTo(bounds.right - bounds.left, 6),
      } as const;
      if (medium === 'guide') {
        const width = roundTo(drawn + 2 * board.cavity.wallShift, 6);
        return { ...place, ...levels.guide, kind: medium, width, lineWidth: width, line: levels.guide };
      }
      const neighbours = ports.map(({ at }) => 0.9 * Math.abs(at[1] - y)).filter((gap) => gap > 0);
      const room = Math.min(2 * (bounds.top - y), 2 * (y - bounds.bottom), ...neighbours);
      const wanted = Math.min(drawn + 12 * (line.top.z - line.bottom.z), Math.max(0.4 * wavelength, 2 * drawn));
      return {
        ...place,
        kind: medium,
        width: roundTo(Math.min(wanted, room), 6),
        lineWidth: drawn,
        bottom: line.bottom,
        top: shifted(line.top, 'z_port', portHeight(source, wavelength)),
        line,
        impedance: OHMS,
      };
    }),
  );
}

/** A launch is a line with one port. The connector or the probe drives its other end. */
function launchPort(part: PlacedPart, line: Heights): Unnamed[] {
  const [port, ...more] = Object.values(part.ports);
  if (port?.medium !== 'microstrip' || more.length > 0) return [];
  const traces = areasOf([part], 'trace');
  const x = boundsOf(traces)[port.facing[0] > 0 ? 'left' : 'right'];
  const tip = traces.flatMap(({ outer }) => outer).flatMap(({ at }) => (Math.abs(at[0] - x) < 1e-6 ? [at[1]] : []));
  const width = roundTo(Math.max(...tip) - Math.min(...tip), 6);
  const place = { at: [roundTo(x, 6), roundTo(port.at[1], 6)], direction: [Math.sign(port.facing[0]), 0] } as const;
  return [{ ...place, ...line, kind: 'lumped', width, lineWidth: width, line, deembed: 0, impedance: OHMS }];
}

export const portsOf = (source: Source, wavelength: Millimetres): ModelPort[] =>
  [...wavePorts(source, wavelength), ...source.parts.flatMap((part) => launchPort(part, substrate(source)))]
    .sort((a, b) => b.direction[0] - a.direction[0] || b.at[1] - a.at[1])
    .map((port, index) => ({ name: `P${index + 1}`, ...port }));
