// Written by bench/openems.ts.
import type { SolvedCase } from '../case.js';
import { SOLVED as reference60ghzAntenna } from './reference-60ghz-antenna.js';
import { SOLVED as reference60ghzFeed } from './reference-60ghz-feed.js';

export const CASES: readonly SolvedCase[] = [reference60ghzAntenna, reference60ghzFeed];
