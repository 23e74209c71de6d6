import { type Rule, under } from '../rule.js';

export const drillSize: Rule = ({ holes, dimensions }) =>
  under(
    holes.map(({ at, diameter }) => ({ at, value: diameter })),
    dimensions.process.minDrill,
    { what: 'The diameter of a hole is', fix: 'Raise vias.diameter, or board.vent if the hole is a vent.' },
  );
