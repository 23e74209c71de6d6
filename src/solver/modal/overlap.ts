import type { Millimetres } from '../../math/units.js';

/** The space across a guide, between two walls. */
export interface Span {
  readonly from: Millimetres;
  readonly to: Millimetres;
  /** Whether `from` is a plane of even symmetry rather than metal. */
  readonly mirrored: boolean;
}

/** Of the mode with this index, counted from 0. Its field is sin(κ (to - y)). */
export const transverseWavenumber = ({ from, to, mirrored }: Span, index: number): number =>
  ((index + (mirrored ? 0.5 : 1)) * Math.PI) / (to - from);

/** What two guides have in common where they meet. */
export const apertureOf = (left: Span, right: Span): Span => ({
  from: Math.max(left.from, right.from),
  to: Math.min(left.to, right.to),
  mirrored: left.mirrored && right.mirrored,
});

/** How much of each of an aperture's sines lies in each of a guide's modes. It is filled again for every solve. */
export interface Overlap {
  readonly terms: number;
  /** One for each term. */
  readonly rows: Float64Array;
  /** Whether the aperture is the whole guide, so that each term is one mode. */
  plain: boolean;
}

export const emptyOverlap = (modes: number, terms: number): Overlap => ({
  terms,
  rows: new Float64Array(modes * terms),
  plain: false,
});

export function fillOverlap(overlap: Overlap, guide: Span, aperture: Span): void {
  const { rows, terms } = overlap;
  const modes = rows.length / terms;
  overlap.plain = guide.from === aperture.from && guide.to === aperture.to && guide.mirrored === aperture.mirrored;
  if (overlap.plain) {
    rows.fill(0);
    for (let term = 0; term < terms; term++) rows[term * modes + term] = 1;
    return;
  }
  const width = aperture.to - aperture.from;
  const inset = guide.to - aperture.to;
  const norm = 2 / Math.sqrt(width * (guide.to - guide.from));
  for (let mode = 0; mode < modes; mode++) {
    const kappa = transverseWavenumber(guide, mode);
    const near = Math.sin(kappa * inset);
    const far = aperture.mirrored ? Math.cos(kappa * (width + inset)) : Math.sin(kappa * (width + inset));
    for (let term = 0; term < terms; term++) {
      const q = transverseWavenumber(aperture, term);
      // Green's identity leaves only the ends of the aperture, unless the two sines have one period.
      const ends = q * near + (term % 2 === 0 ? far : -far) * (aperture.mirrored ? kappa : q);
      const integral =
        Math.abs(q - kappa) * width > 1e-7
          ? ends / (q * q - kappa * kappa)
          : (width * Math.cos(kappa * inset)) / 2 - (Math.sin(kappa * (2 * width + inset)) - near) / (4 * kappa);
      rows[term * modes + mode] = norm * integral;
    }
  }
}
