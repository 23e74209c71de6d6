import type { Board } from '../../layout/board.js';
import { FINISH, hasCavity, hasHoles, islandCount, isPreRouted, mm, slotLayer } from './facts.js';

type Note = string | false;

function cavityNotes(board: Board): Note[] {
  const { cavity, dimensions, stack, paste } = board;
  const { plating, pasteKeepBack } = dimensions.process;
  const islands = islandCount(board);
  return [
    'The cavity is a buried, air-filled waveguide. It is plated before the lid goes on, and must then be protected ' +
      'from etchant, resin, paste, oxide treatment and debris. Its walls and floor, and M2 above it, stay bright copper.',
    'The walls are the critical tolerance, because the guide works near its cutoff: the critical sizes say ' +
      'what an error in width costs. Aim at the nominal size, and prove the cutter on a test cut.',
    `The cavity files are ${mm(plating)} larger on every wall than the finished channel, for the plating: add no ` +
      'allowance. If you plate another thickness, move the cutter so that the finished walls are as drawn. M3 and M4 ' +
      'reach into the rout on purpose, so that the plating meets bare copper: do not pull them back.',
    `The finished height, from the plated floor to the underside of M2, is ${mm(cavity.height)}, and it governs. ` +
      `Plating also lands on the floor and raises it by up to ${mm(plating)}. The depths are to the finished floor ` +
      'from finished M3: make up the difference in PP2, never by cutting into M5.',
    isPreRouted(board)
      ? 'Pre-routed: CORE2 and no-flow PP2 are cut before they are bonded to the floor. No resin may stay on the floor.'
      : `Depth-routed: the rout must lay M5 bare and leave it whole, and M5 is only ${mm(stack[8].thickness)} thick. ` +
        'That overrides the depth tolerance. Reject a board with resin on the floor or a hole in it.',
    cavity.pockets.length > 1 &&
      'The floor is stepped: each cavity file lies within the one before it. Plate the tops and faces of the steps.',
    islands > 0 &&
      `Islands of CORE2 with air all round: ${islands}. They are walls of the circuit and must stay in place` +
        (isPreRouted(board) ? ', yet this routing order cuts them loose. Agree on a carrier before you start.' : '.'),
    paste.length > 0
      ? `The bond under the lid is conductive paste, ${mm(stack[3].thickness)} thick when cured, and is part of the ` +
        `wall. bond-paste.gbr shows it cured, ${mm(pasteKeepBack)} back from channels and slots: allow for its spread ` +
        'in the stencil. X-ray the first board for paste in a channel or slot, and for breaks in the seal.'
      : 'PP1 is no-flow prepreg, pre-cut to the cavity. None may span a channel or run into one. The wall vias close ' +
        'the guide across it.',
    `The lid, CORE1, is ${mm(stack[1].thickness)} thick and unsupported over the channels. Do not brush, clamp or ` +
      'probe it there. Reject a board whose lid is sunken, cracked or lifted.',
    hasHoles(board, 'vent')
      ? 'Drill the vents after the last wet process, and leave them unplated and open. Do not wash the board afterwards.'
      : 'The cavity has no vent. Heat the closed board no further than the bond and the mask need; no solder levelling.',
  ];
}

/** What a shop must know and no Gerber can say. README.txt and the drawing number them alike. */
export function shopNotes(board: Board): string[] {
  const { copper, slots, viaWalls, isolationSlots, stack } = board;
  const notes: Note[] = [
    'Sizes are in mm and are those of the finished board. All files share one origin and are seen from the top. The ' +
      'files govern the shapes; these notes and tables govern depths, tolerances and the order of work.',
    'The copper is a millimetre-wave circuit: add no thieving, teardrops, tabs or marks to it without asking. ' +
      'Compensate for your etch, so that the finished copper is as drawn.',
    `${stack[1].name} carries the signal. Its thickness, Dk and Df are part of the design: do not substitute it without ` +
      'asking. Use low-profile foil on it.',
    ...(hasCavity(board) ? cavityNotes(board) : []),
    slots.length > 0 && `The slots in ${slotLayer(board)} are etched, not routed. They are meant: do not fill them.`,
    'Via sizes are drill sizes: do not enlarge the drill for plating. Other hole sizes are finished sizes. Plate at least 0.02 in every barrel; vias need no filling.' +
      (viaWalls.length > 0 ? ' The rows of vias are waveguide walls: do not move, merge or drop any.' : ''),
    isolationSlots.length > 0 &&
      'The isolation slots are routed last, to depth and not through. They are not plated, and cut inner copper on purpose.',
    `Finish: ${FINISH.toLowerCase()}; OSP or gold directly on copper may stand in for it. No nickel on RF copper, so no ` +
      'ENIG or ENEPIG, and no solder levelling.',
    `No solder mask or legend in the mask openings: the lines on ${copper[0].name} are bare on purpose. Any colour will do. ` +
      'Put no break-off tab where copper comes up to the edge for a connector.',
    'Work to IPC-6012 class 2 where nothing else is said. Nearly all the copper is one ground net, so an electrical ' +
      'test shows little: report the critical sizes as measured on the first board.',
  ];
  return notes.filter((note) => note !== false);
}
