import { InputError, quote } from '../design/errors.js';
import { linearSweep } from '../network/s-parameters.js';

/** Reads `FIRST:LAST:POINTS`, or one value. `parse` reads an end with its unit, and throws a `RangeError`. */
export function parseRange(
  text: string,
  parse: (end: string) => number,
  mostPoints: number,
  example: string,
): number[] {
  const refuse = (reason: string, fix = `Write FIRST:LAST:POINTS, such as ${example}.`): never => {
    throw new InputError(`${quote(text)} is not a sweep. ${reason}`, fix);
  };
  const fields = text.normalize('NFKC').split(':');
  if (fields.length !== 1 && fields.length !== 3) refuse('It takes three fields.');
  const [first, last = first] = fields.slice(0, 2).map((end) => {
    try {
      return parse(end);
    } catch (error) {
      if (error instanceof RangeError) return refuse(error.message);
      throw error;
    }
  });
  const points = fields.length === 1 ? 1 : /^\s*\d+\s*$/.test(fields[2]) ? Number(fields[2]) : 0;
  if (points < 1) refuse('The third field is the number of points, not a step.');
  if (points > mostPoints) refuse(`It has more than ${mostPoints} points.`, 'Use fewer.');
  if (last < first) refuse('It runs backwards.');
  if (points === 1 && last > first) refuse('One point cannot reach both ends.');
  return [...new Set(linearSweep(first, last, points))];
}
