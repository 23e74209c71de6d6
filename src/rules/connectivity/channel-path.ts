import type { Rule } from '../rule.js';
import { netFaults } from './nets.js';

/** The milled channels join where the topology says, and nowhere else. */
export const channelPath: Rule = ({ cavity, parts }) =>
  netFaults(
    cavity.air,
    parts,
    'guide',
    "Change the part's sizes, so that the cutter can pass and a wall is left round it.",
  );
