import { type Point, rounded } from '../geometry/point.js';
import type { Finding } from './finding.js';

export const placeText = (at: Point): string => `[${rounded(at, 2).join(', ')}]`;

function tally(findings: readonly Finding[]): string {
  const standing = findings.filter(({ waived }) => waived === undefined);
  const counts = ['error', 'warning', 'note'].flatMap((word) => {
    const count = standing.filter(({ severity }) => severity === word).length;
    return count === 0 && word === 'note' ? [] : `${count} ${word}${count === 1 ? '' : 's'}`;
  });
  const waived = findings.length - standing.length;
  return `Design rules: ${[...counts, ...(waived > 0 ? [`${waived} waived`] : [])].join(', ')}.`;
}

/** For the terminal: each finding with its fix or the reason for its waiver, and then a count. */
export const findingLines = (findings: readonly Finding[]): string[] => [
  ...findings.flatMap(({ rule, severity, message, at, fix, waived }) => [
    `${waived === undefined ? severity : `waived ${severity}`}: ${rule} at ${placeText(at)}`,
    `  ${message}`,
    waived === undefined ? `  Fix: ${fix}` : `  Reason: ${waived.replace(/\s+/g, ' ')}`,
  ]),
  tally(findings),
];
