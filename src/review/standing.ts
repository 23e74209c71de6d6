import type { Finding } from '../rules/finding.js';

/** How much a finding matters to the reader, most first. */
export const STANDINGS = ['error', 'warning', 'note', 'waived'] as const;
export type Standing = (typeof STANDINGS)[number];

export const standingOf = ({ severity, waived }: Finding): Standing => (waived === undefined ? severity : 'waived');
