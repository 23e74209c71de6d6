import type { Material } from '../section.js';
import type { Standing } from '../standing.js';

export const BACKGROUND = '#0d1520';
export const AIR_COLOUR = '#2b93c9';
export const HIGHLIGHT = '#ffe14d';

export const MATERIAL_COLOURS: Readonly<Record<Material, string>> = {
  copper: '#d98a45',
  paste: '#a39a8a',
  core: '#4f8a68',
  prepreg: '#b5c47c',
  air: '#8fd3f4',
  hole: '#ffffff',
};

export const STANDING_COLOURS: Readonly<Record<Standing, string>> = {
  error: '#ff5c5c',
  warning: '#ffb020',
  note: '#c9d6e2',
  waived: '#9aa7b3',
};

/** The first few stay apart for readers who confuse red and green. */
const SERIES = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#6b4c9a', '#555555'];

export const seriesColour = (index: number): string => SERIES[index] ?? `hsl(${(index * 137.5) % 360} 60% 38%)`;
