import { Grid } from '../geometry/grid.js';
import { distance, type Point, rounded } from '../geometry/point.js';
import { type Millimetres, roundTo } from '../math/units.js';
import type { Finding } from './finding.js';
import type { Breach } from './rule.js';

/** Breaches this close together are one place. */
const ONE_PLACE: Millimetres = 0.5;
const MOST_LISTED = 50;
const DECIMALS = 4;

type Judged = Breach & Pick<Finding, 'waived'>;

function distinct(points: readonly Point[]): Point[] {
  const seen = new Grid<Point>(2 * ONE_PLACE);
  return points.filter((point) => {
    if (seen.near(point, ONE_PLACE).some((other) => distance(other, point) < ONE_PLACE)) return false;
    seen.addAt(point, point);
    return true;
  });
}

function findingOf(rule: string, group: readonly Judged[]): Finding {
  // Rounded, so that noise does not choose among places that are alike.
  const excess = ({ value, limit }: Breach): number => roundTo(Math.abs(value - limit), DECIMALS);
  const sorted = group.toSorted((a, b) => excess(b) - excess(a));
  const { severity, message, value, limit, fix, waived } = sorted[0];
  const [at, ...others] = distinct(sorted.map((breach) => rounded(breach.at, DECIMALS)));
  const more = others.length === 1 ? ' Also at 1 other place.' : ` Also at ${others.length} other places.`;
  return {
    rule,
    severity,
    message: others.length > 0 ? message + more : message,
    at,
    ...(others.length > 0 && { others: others.slice(0, MOST_LISTED) }),
    value: roundTo(value, DECIMALS),
    limit: roundTo(limit, DECIMALS),
    fix,
    ...(waived !== undefined && { waived }),
  };
}

/** One finding for each cause, at its worst place. */
export function merge(rule: string, breaches: readonly Judged[]): Finding[] {
  const groups = new Map<string, Judged[]>();
  for (const breach of breaches) {
    const key = JSON.stringify([breach.severity, breach.fix, breach.cause, breach.waived]);
    const group = groups.get(key);
    if (group) group.push(breach);
    else groups.set(key, [breach]);
  }
  return [...groups.values()].map((group) => findingOf(rule, group));
}
