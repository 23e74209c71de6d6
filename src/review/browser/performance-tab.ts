import type { Chart, Charts } from '../charts.js';
import type { ReviewData } from '../data.js';
import { fixed } from '../words.js';
import { checkbox, html, menu, tableRow } from './dom.js';
import { remember } from './memory.js';
import { plot } from './plot.js';

function beamTable(beams: Charts['beams']): HTMLElement {
  const rows = beams.map(({ input, angle, width, level, sideLobe, gratingLobes }) =>
    tableRow([
      `${input + 1}`,
      `${fixed(angle, 1)}°`,
      `${fixed(width, 1)}°`,
      `${fixed(level, 1)} dB`,
      sideLobe === undefined ? 'none' : `${fixed(sideLobe, 1)} dB`,
      gratingLobes.map((lobe) => `${fixed(lobe.level, 1)} dB at ${fixed(lobe.angle, 0)}°`).join(', ') || 'none',
    ]),
  );
  const head = tableRow(['Input', 'Angle', 'Width', 'Peak', 'Side lobe', 'Grating lobes'], 'th');
  const key =
    'Angles are positive towards −y. Peaks are against a lossless broadside beam, and lobes against their peak.';
  return html('div', { class: 'card' }, html('table', { id: 'beams' }, head, ...rows), html('p', {}, key));
}

/** A resonance outside the band would otherwise set the scale, and flatten all that matters. */
function withinBand(chart: Chart): Chart {
  const [low, high] = chart.band ?? [-Infinity, Infinity];
  const series = chart.series.map((each) => ({ ...each, points: each.points.filter(([x]) => x >= low && x <= high) }));
  return series[0].points.length > 0 ? { ...chart, series } : chart;
}

export function performanceTab({ charts, notes }: ReviewData): HTMLElement {
  const remarks = html('ul', { id: 'notes', class: 'card' }, ...notes.map((note) => html('li', {}, note)));
  remarks.hidden = notes.length === 0;
  if (charts === undefined) {
    return html('div', { class: 'sheet' }, html('p', {}, 'This board has no simulated S-parameters.'), remarks);
  }
  const { driven, pattern, beams } = charts;
  const plots = html('div', { class: 'plots' });
  const draw = (): void => {
    const { charts: all } = driven[chooser.selectedIndex];
    plots.replaceChildren(...(bandOnly.checked ? all.map(withinBand) : all).map(plot));
  };
  const names = driven.map(({ name }) => name);
  const chooser = menu('Driven port', names, draw);
  chooser.selectedIndex = Math.min(remember('driven', () => chooser.selectedIndex) ?? 0, driven.length - 1);
  const bandOnly = checkbox(false, draw);
  bandOnly.checked = remember('band only', () => bandOnly.checked) ?? false;
  draw();
  const key =
    'Between the reference planes, without feeds or antennas. Ports: inputs, then outputs, each from +y to −y.';
  return html(
    'div',
    { class: 'sheet' },
    html('p', {}, html('label', {}, 'Drive', chooser), html('label', {}, bandOnly, 'Band only'), ' ', key),
    plots,
    pattern ? html('div', { class: 'plots' }, plot(pattern), beamTable(beams)) : '',
    remarks,
  );
}
