import { subtract } from '../../geometry/boolean.js';
import { area, edgesOf, fill } from '../../geometry/contour.js';
import { pointOn } from '../../geometry/edge.js';
import { reachable } from '../../geometry/offset.js';
import { pathLength, stationsAlong } from '../../geometry/path.js';
import { distance } from '../../geometry/point.js';
import { roundTo } from '../../math/units.js';
import { boundaryOf } from '../measure/boundary.js';
import { type Breach, mm, type Rule } from '../rule.js';

/**
 * Until it is bonded, a web of a pre-routed core is a cantilever, which bends sideways as the cube of its length over
 * its width. Laminate as wide as a guide counts as firm; a finger is what is narrower and hangs from that.
 */
export const longFinger: Rule = ({ cavity, outline, dimensions: { process, guide } }) => {
  if (process.cavity !== 'pre-routed' || cavity.rout.length === 0) return [];
  const core = subtract(
    outline,
    cavity.rout.map(({ outer }) => fill(outer)),
  );
  const free = boundaryOf(core);
  const limit = process.maxFingerRatio;
  return subtract(core, reachable(core, guide.width)).flatMap((finger): Breach[] => {
    const edges = edgesOf(finger.outer);
    const roots = edges.map((edge) => pointOn(edge, 0.5)).filter((at) => free.holds(at, 0.01));
    if (roots.length === 0) return [];
    const { at, length } = [...stationsAlong(edges, guide.width), ...finger.outer]
      .map(({ at }) => ({ at, length: Math.min(...roots.map((root) => distance(root, at))) }))
      .reduce((tip, each) => (each.length > tip.length ? each : tip));
    // Of the rectangle with the same area and perimeter.
    const round = pathLength(edges);
    const width = (round - Math.sqrt(Math.max(0, round ** 2 - 16 * area([finger])))) / 4;
    const value = length / width;
    if (length < guide.width || value <= limit) return [];
    const message = `A finger of CORE2 hangs free for ${mm(roundTo(length, 1))}, ${roundTo(value, 1)} times its width; the limit is ${limit}.`;
    return [{ severity: 'warning', message, at, value, limit, fix: 'Set process.cavity to depth-routed.' }];
  });
};
