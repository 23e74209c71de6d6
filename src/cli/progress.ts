import { oneLine } from '../export/text.js';

export interface Progress {
  /** `fraction` is of the whole job, from 0 to 1. */
  readonly update: (stage: string, fraction: number) => void;
  /** Takes the bar away. Call it in a `finally`, so that an error starts on a clean line. */
  readonly done: () => void;
}

/** The part of stderr that is used. */
export interface ProgressStream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const BAR_CELLS = 24;
const CLEAR_LINE = '\r\x1b[K';

const percentOf = (fraction: number): number => Math.floor(100 * Math.min(1, Math.max(0, fraction || 0)));

function bar(title: string, stream: ProgressStream): Progress {
  const paint = (text: string): string => (process.env.NO_COLOR ? text : `\x1b[36m${text}\x1b[0m`);
  let shown = '';
  const update = (stage: string, fraction: number): void => {
    const percent = percentOf(fraction);
    const cells = '#'.repeat(Math.floor((BAR_CELLS * percent) / 100)).padEnd(BAR_CELLS, '-');
    // A line that wraps cannot be taken back by a carriage return.
    const room = (stream.columns || 80) - BAR_CELLS - 9;
    const words = `${title}: ${oneLine(stage)}`.slice(0, Math.max(0, room));
    const figure = `${String(percent).padStart(3)}%`;
    const line = room < 0 ? figure : `[${paint(cells)}] ${figure} ${words}`;
    if (line !== shown) stream.write(CLEAR_LINE + line);
    shown = line;
  };
  const done = (): void => {
    if (shown !== '') stream.write(CLEAR_LINE);
    shown = '';
  };
  return { update, done };
}

/** A line for each new quarter, and for each new stage that is at least a tenth further on. */
function plainLines(title: string, stream: ProgressStream): Progress {
  let last: { stage: string; percent: number } | undefined;
  const update = (stage: string, fraction: number): void => {
    const percent = percentOf(fraction);
    if (last !== undefined && (percent === 100 || percent - last.percent < (stage === last.stage ? 25 : 10))) return;
    stream.write(`${title}: ${oneLine(stage)} (${percent}%)\n`);
    last = { stage, percent };
  };
  return { update, done: () => undefined };
}

/** Shows long work on stderr: a bar on a terminal, a few plain lines in a pipe. Nothing shows before an update. */
export function startProgress(title: string, stream: ProgressStream = process.stderr): Progress {
  const show = stream.isTTY && process.env.TERM !== 'dumb' ? bar : plainLines;
  return show(oneLine(title), stream);
}

/** Shows the progress that `work` reports, and takes it away however the work ends. */
export async function withProgress<T>(title: string, work: (update: Progress['update']) => Promise<T>): Promise<T> {
  const { update, done } = startProgress(title);
  try {
    return await work(update);
  } finally {
    done();
  }
}
