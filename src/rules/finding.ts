import type { Point } from '../geometry/point.js';

/** An error means that the board cannot be made or cannot work. A warning is a risk; a note is for the record. */
export type Severity = 'error' | 'warning' | 'note';

export interface Finding {
  readonly rule: string;
  readonly severity: Severity;
  /** What is wrong, with the value, the limit and their unit. */
  readonly message: string;
  /** The worst place on the board, in mm. */
  readonly at: Point;
  /** Further places with the same cause, worst first. The message counts them all; this lists at most 50. */
  readonly others?: readonly Point[];
  readonly value: number;
  readonly limit: number;
  readonly fix: string;
  /** The reason given by the waiver that accepts this finding. */
  readonly waived?: string;
}

/** A waived error does not count. */
export const hasErrors = (findings: readonly Finding[]): boolean =>
  findings.some(({ severity, waived }) => severity === 'error' && waived === undefined);
