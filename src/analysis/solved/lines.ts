import { roundTo } from '../../math/units.js';
import type { PartSummary } from './part-summary.js';
import type { WholeBoard } from './whole-board.js';

const shown = (value: number, decimals = 1): string => roundTo(value, decimals).toFixed(decimals);

function partLine({ part, source, reflection, coupling, loss, gain }: PartSummary): string {
  const figures = [
    reflection === undefined ? [] : `reflection ${shown(reflection)} dB`,
    coupling === undefined ? [] : `coupling ${shown(coupling)} dB`,
    loss === undefined ? [] : `loss ${shown(loss, 2)} dB`,
    gain === undefined ? [] : `gain ${shown(gain)} dBi`,
  ].flat();
  const assumed = part === 'array' ? 'no coupling between antennas' : 'taken as ideal';
  return `  ${part.padEnd(8)} ${source.padEnd(10)} ${figures.join(', ') || assumed}`;
}

/** For the terminal. */
export function wholeBoardLines({ band, parts, match, loss, beams, usableBand }: WholeBoard): string[] {
  const usable = usableBand
    ? `${shown(usableBand.from, 2)} to ${shown(usableBand.to, 2)} GHz${usableBand.beyondSweep ? ' or wider' : ''} (${usableBand.source})`
    : 'none: at the centre, the match misses -10 dB or the phase error 10°';
  const commands = [...new Set(parts.flatMap(({ command }) => command ?? []))].map((command) => {
    const named = parts.filter((each) => each.command === command).map(({ part }) => part);
    return `  For the ${named.join(' and the ')} in 3D: ${command}${command.includes(' tune ') ? ' (it tunes the sizes that are left open)' : ''}`;
  });
  return [
    `Whole board (reflection and coupling: the worst from ${band[0]} to ${band[1]} GHz; the rest: at the centre)`,
    ...parts.map(partLine),
    ...(match
      ? [
          `  Match at the feeds: ${shown(match.centre)} dB at the centre, ${shown(match.worst)} dB at worst (${match.source})`,
          `  Usable band: ${usable}`,
        ]
      : []),
    ...(loss ? [`  Loss from launch to launch: ${shown(loss.value, 2)} dB (${loss.source})`] : []),
    ...beams.map(
      ({ input, angle, gain, source, gainFromLaunch }) =>
        `  Input ${String(input + 1).padEnd(2)} ${shown(angle).padStart(5)}°, ${shown(gain)} dBi from the feed (${source}), ${shown(gainFromLaunch.value)} dBi from the launch (${gainFromLaunch.source})`,
    ),
    ...commands,
  ];
}
