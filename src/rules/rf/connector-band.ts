import { CONNECTORS } from '../../design/launch.js';
import { areasOf } from '../../parts/part.js';
import { pointIn } from '../measure/places.js';
import { ghz, type Rule } from '../rule.js';

/** Above its rating a coaxial connector carries a second mode. The board itself is sound, so this is a warning. */
export const connectorBand: Rule = ({ parts, dimensions: { launch, band } }) => {
  const { series } = launch.connector;
  const [value, limit] = [band[1], CONNECTORS[series]];
  if (value <= limit) return [];
  return areasOf(parts, 'body').map((body) => ({
    severity: 'warning',
    message: `The band reaches ${ghz(value)}, and a ${series} connector is rated to ${ghz(limit)}.`,
    at: pointIn(body),
    value,
    limit,
    fix: 'Choose a smaller launch.connector.series, or set launch.kind to probe.',
  }));
};
