// Written by bench/openems.ts.
import type { SolvedCase } from '../case.js';
import { SOLVED as afsiw28ghzAntenna } from './afsiw-28ghz-antenna.js';
import { SOLVED as afsiw28ghzFeed } from './afsiw-28ghz-feed.js';
import { SOLVED as afsiw77ghzAntenna } from './afsiw-77ghz-antenna.js';
import { SOLVED as afsiw77ghzFeed } from './afsiw-77ghz-feed.js';
import { SOLVED as reference60ghzAntenna } from './reference-60ghz-antenna.js';
import { SOLVED as reference60ghzArrayNone } from './reference-60ghz-array-none.js';
import { SOLVED as reference60ghzArraySlot } from './reference-60ghz-array-slot.js';
import { SOLVED as reference60ghzArrayVias } from './reference-60ghz-array-vias.js';
import { SOLVED as reference60ghzFeed } from './reference-60ghz-feed.js';
import { SOLVED as reference60ghzFeedFlat } from './reference-60ghz-feed-flat.js';
import { SOLVED as siw28ghzAntenna } from './siw-28ghz-antenna.js';
import { SOLVED as siw28ghzFeed } from './siw-28ghz-feed.js';
import { SOLVED as viaWall60ghzAntenna } from './via-wall-60ghz-antenna.js';
import { SOLVED as viaWall60ghzFeed } from './via-wall-60ghz-feed.js';
import { SOLVED as wideband60ghzAntenna } from './wideband-60ghz-antenna.js';
import { SOLVED as wideband60ghzFeed } from './wideband-60ghz-feed.js';

export const CASES: readonly SolvedCase[] = [
  afsiw28ghzAntenna,
  afsiw28ghzFeed,
  afsiw77ghzAntenna,
  afsiw77ghzFeed,
  reference60ghzAntenna,
  reference60ghzArrayNone,
  reference60ghzArraySlot,
  reference60ghzArrayVias,
  reference60ghzFeed,
  reference60ghzFeedFlat,
  siw28ghzAntenna,
  siw28ghzFeed,
  viaWall60ghzAntenna,
  viaWall60ghzFeed,
  wideband60ghzAntenna,
  wideband60ghzFeed,
];
