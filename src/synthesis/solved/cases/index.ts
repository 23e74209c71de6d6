// Written by bench/openems.ts.
import type { SolvedCase } from '../case.js';
import { SOLVED as afsiw28ghzFeed } from './afsiw-28ghz-feed.js';
import { SOLVED as reference60ghzAntenna } from './reference-60ghz-antenna.js';
import { SOLVED as reference60ghzArraySlot } from './reference-60ghz-array-slot.js';
import { SOLVED as reference60ghzFeed } from './reference-60ghz-feed.js';
import { SOLVED as siw28ghzAntenna } from './siw-28ghz-antenna.js';
import { SOLVED as siw28ghzFeed } from './siw-28ghz-feed.js';

export const CASES: readonly SolvedCase[] = [
  afsiw28ghzFeed,
  reference60ghzAntenna,
  reference60ghzArraySlot,
  reference60ghzFeed,
  siw28ghzAntenna,
  siw28ghzFeed,
];
