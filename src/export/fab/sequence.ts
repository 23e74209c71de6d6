import type { Board } from '../../layout/board.js';
import { FINISH, hasCavity, hasHoles, islandCount, isPreRouted, mm, slotLayer } from './facts.js';
import { ventDepth } from './operations.js';

/** What a step does to the board. The drawing shows the section with all the work so far. */
export type Work =
  'image' | 'bond' | 'mill' | 'plate' | 'etch' | 'lay-up' | 'close' | 'drill' | 'outer' | 'finish' | 'vent' | 'rout';

export interface Step {
  readonly work: Work;
  readonly title: string;
  readonly text: string;
}

const step = (work: Work, title: string, ...sentences: readonly (string | false)[]): Step => ({
  work,
  title,
  text: sentences.filter(Boolean).join(' '),
});

function openCavity(board: Board): Step[] {
  const { pockets } = board.cavity;
  const cutter = `a Ø${mm(board.dimensions.process.routerDiameter)} cutter`;
  const depths = pockets.map(({ depth }) => mm(depth)).join(', then ');
  const islands = islandCount(board);
  if (isPreRouted(board)) {
    return [
      step(
        'mill',
        'Rout the channel core',
        `Tack no-flow PP2 under CORE2 and cut through both with ${cutter}.`,
        pockets.length > 1 && 'Only the last cavity file goes through: mill the others to their depths first.',
        islands > 0 &&
          `This cuts ${islands} ${islands === 1 ? 'island' : 'islands'} loose: use a carrier, and no tabs.`,
      ),
      step(
        'bond',
        'Bond it to the floor',
        'Pin and laminate to CORE3.',
        islands > 0 && 'The carrier must hold each island within the tolerance of the walls.',
        'Clear any resin that has run onto M5.',
      ),
    ];
  }
  return [
    step('bond', 'Bond the base', 'Laminate CORE2, PP2 and CORE3. Measure the depth to M5 on this panel.'),
    step(
      'mill',
      'Mill the cavity',
      `From M3 with ${cutter}, to ${depths} deep.`,
      'M5 must stay whole: sense contact with it, or stop short and take off the last resin by laser.',
    ),
  ];
}

function buryCavity(board: Board): Step[] {
  const { plating, pasteKeepBack } = board.dimensions.process;
  return [
    step('image', 'Image the inner layers', 'Etch M2 with its slots, M4 and M5. Leave M1, M3 and M6 as whole foil.'),
    ...openCavity(board),
    step(
      'plate',
      'Plate the cavity',
      `Desmear, then plate ${mm(plating)} of copper on the walls, unbroken from M3 to M5.`,
      'It lands on the floor too: the finished height governs.',
    ),
    step(
      'etch',
      'Etch M3, cavity protected',
      'Cover walls and floor with etch resist, although the M3 artwork is open there. Strip it all.',
      'Measure width and depth now: they cannot be reached later.',
    ),
    board.paste.length > 0
      ? step(
          'lay-up',
          'Print the paste',
          `Print bond-paste.gbr on clean M3. It keeps ${mm(pasteKeepBack)} back from channels and slots,`,
          'and must be unbroken round every channel. There is no prepreg in this bond.',
        )
      : step(
          'lay-up',
          'Lay up pre-cut prepreg',
          'Cut no-flow PP1 to cavity-1.gbr, set back by its own flow so that it cures flush with the wall.',
          islandCount(board) > 0 && 'Tack a piece on each island.',
        ),
    step(
      'close',
      'Bond the lid',
      'Register M2 to the cavity. Press between flat, hard plates, with no conformal pad:',
      'the lid is unsupported over the channels. Nothing may flow into them.',
    ),
  ];
}

/** The order of work for this board's technology and routing order. */
export function buildSequence(board: Board): Step[] {
  const [buried, vented] = [hasCavity(board), hasHoles(board, 'vent')];
  const [top, bottom] = [board.copper[0].name, board.copper[board.copper.length - 1].name];
  const [slot] = board.isolationSlots;
  const slotted = board.slots.length > 0 && slotLayer(board) === top;
  return [
    ...(buried
      ? buryCavity(board)
      : [step('image', 'Prepare the core', 'One core, clad on both sides. Nothing is laminated.')]),
    step(
      'drill',
      'Drill and plate',
      'Drill the plated holes in one set-up, desmear and plate.',
      buried && 'The cavity stays sealed through every bath: drill no vent yet.',
    ),
    step(
      'outer',
      'Etch the outer layers',
      `Etch ${top}${slotted ? ' with its slots' : ''} and ${bottom} to the finished sizes.`,
    ),
    step(
      'finish',
      'Mask, finish and legend',
      `Keep the mask openings as drawn. ${FINISH}; no nickel.`,
      buried && 'This is the last wet process: rinse and dry fully.',
    ),
    ...(vented
      ? [
          step(
            'vent',
            'Drill the vents, dry',
            `Through the lid only, ${mm(ventDepth(board))} deep, with extraction. Do not touch the floor.`,
            'No liquid may reach the board from here on.',
          ),
        ]
      : []),
    step(
      'rout',
      slot ? 'Rout the isolation slots last' : 'Rout the outline',
      vented && 'Tape over the vents.',
      board.holes.some(({ plated, role }) => !plated && role !== 'vent') && 'Drill the unplated holes.',
      slot ? `Rout the slots ${mm(slot.depth)} deep, not through, with the outline.` : 'Rout the outline.',
      vented && 'Clean dry, then remove the tape.',
    ),
  ];
}
