import { InputError } from '../design/errors.js';
import type { Dimensions } from '../design/schema.js';
import type { Port } from '../parts/part.js';
import type { Board, PlacedPart } from './board.js';
import { betweenFeeds } from './circuit.js';
import { refuseImpossible } from './feasible.js';
import { boardOf } from './lay-out.js';
import { joinUp, openPorts } from './placement.js';

/** The open ports that face one way, from +y to -y. They must stand in a row that a fan-out can reach. */
function rowOf(open: readonly Port[], facing: -1 | 1, { guide, fanout }: Dimensions): Port[] {
  const row = open.filter((port) => port.facing[0] * facing > 1 - 1e-9).sort((a, b) => b.at[1] - a.at[1]);
  const pitch = row.length > 1 ? row[0].at[1] - row[1].at[1] : 0;
  const inLine = ({ at, width, medium }: Port, index: number): boolean =>
    medium === 'guide' &&
    [width - guide.width, at[0] - row[0].at[0], at[1] - row[0].at[1] + index * pitch].every(
      (miss) => Math.abs(miss) < 1e-6,
    );
  if (row.length > 0 && row.every(inLine) && pitch <= fanout.pitch) return row;
  throw new InputError(
    `The open ports that face ${facing < 0 ? '-x' : '+x'} are not a row of guides.`,
    `Give the circuit ports ${guide.width} mm wide there, side by side and evenly spaced.`,
  );
}

/** A board of guide parts that the caller has placed, with a feed, a line and a launch on every port left open. */
export function layOutParts(parts: readonly PlacedPart[], given: Dimensions): Board {
  const dimensions: Dimensions = { ...given, part: 'guide' };
  refuseImpossible(dimensions);
  const names = parts.map(({ name }) => name);
  const bad = names.find(
    (name, index) =>
      !/^[a-z]\w*$/i.test(name) || /^(feed|fanout|launch)_\d+$/.test(name) || names.indexOf(name) < index,
  );
  if (bad !== undefined) {
    throw new InputError(
      `The part name "${bad}" is taken, or is not a plain word.`,
      'Use letters, digits and underscores.',
    );
  }
  const open = openPorts(parts, joinUp(parts).joints);
  const [inputs, outputs] = [rowOf(open, -1, dimensions), rowOf(open, 1, dimensions)];
  if (inputs.length + outputs.length < open.length) {
    throw new InputError('An open port faces neither -x nor +x.', 'Join it to another part, or turn the circuit.');
  }
  return boardOf(betweenFeeds({ parts, inputs, outputs }, dimensions), dimensions);
}
