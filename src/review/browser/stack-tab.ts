import { AmbientLight, DirectionalLight, OrthographicCamera, Scene, Vector3, WebGLRenderer } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { boundsOf, centreOf } from '../../geometry/bounds.js';
import type { ReviewData } from '../data.js';
import { cavityHeights } from '../heights.js';
import { fixed } from '../words.js';
import { AIR_COLOUR, BACKGROUND, MATERIAL_COLOURS } from './colours.js';
import { button, checkbox, html, oncePerFrame, onResize, swatch } from './dom.js';
import { ZOOM_STEP } from './gestures.js';
import { remember } from './memory.js';
import { guideSolids, plySolid } from './ply-solid.js';

const NO_WEBGL =
  'The 3D stack needs WebGL 2, which this browser lacks or has switched off. The Section tool on the Board tab shows the same layers.';
const HINT = 'Drag or Shift+arrows to turn, right-drag or arrows to pan, scroll or + and − to zoom.';

/** Gaps at full spread, against the board's width. The lid is lifted further, to show the channels. */
const GAP = 0.09;
const LID_GAP = 0.75;
const LABEL_PIXELS = 16;
const FROM = new Vector3(-0.3, -1, 0.56).normalize();

function slider(name: string, min: number, max: number, value: number, changed: () => void): HTMLInputElement {
  const input = html('input', { type: 'range', min, max, value });
  input.value = remember(name, () => input.value) ?? input.value;
  input.addEventListener('input', changed);
  return input;
}

export function stackTab({ board, plies }: ReviewData): HTMLElement {
  const canvas = html('canvas', { tabindex: 0, role: 'application', 'aria-label': `The layers in 3D. ${HINT}` });
  const context = canvas.getContext('webgl2', { antialias: true });
  if (context === null) return html('p', { class: 'empty' }, NO_WEBGL);

  const bounds = boundsOf(board.outline);
  const { left, right, bottom, top } = bounds;
  const corners = [left, right].flatMap((x) => [bottom, top].map((y) => [x, y]));
  const size = Math.hypot(right - left, top - bottom);
  const renderer = new WebGLRenderer({ canvas, context });
  renderer.setClearColor(BACKGROUND);
  const camera = new OrthographicCamera(-1, 1, 1, -1, 0, 6 * size);
  camera.up.set(0, 0, 1);
  const lamp = new DirectionalLight('#ffffff', 1.7);
  lamp.position.set(-0.5, -0.3, 1);
  const solids = plies.map((ply) => plySolid(board, ply));
  const guides = plies.flatMap((ply, index) => guideSolids(board, ply).map((guide) => ({ guide, index })));
  for (const { guide, index } of guides) solids[index].add(guide);
  const scene = new Scene().add(new AmbientLight('#ffffff', 1.2), lamp, ...solids);
  const labels = plies.map(({ layer }) => html('span', { class: 'tag' }, layer.name));
  const frame = html('div', { id: 'stack', class: 'frame' }, canvas, ...labels);

  const projected = (index: number): Vector3[] =>
    corners.map(([x, y]) => new Vector3(x, y, solids[index].position.z).project(camera));
  const render = oncePerFrame(() => {
    renderer.render(scene, camera);
    // Each name stands by its layer's rightmost corner, unless the name above is in the way.
    let taken = -Infinity;
    for (const [index, label] of labels.entries()) {
      const { x, y } = projected(index).reduce((best, corner) => (corner.x > best.x ? corner : best));
      const down = ((1 - y) / 2) * frame.clientHeight;
      label.hidden = !solids[index].visible || Math.abs(down - taken) < LABEL_PIXELS * 0.8;
      if (!label.hidden) taken = down;
      label.style.translate = `${((1 + x) / 2) * frame.clientWidth + 6}px ${down - LABEL_PIXELS / 2}px`;
    }
  });
  const controls = new OrbitControls(camera, canvas);
  controls.keyRotateSpeed = 20;
  controls.zoomToCursor = true;
  controls.listenToKeyEvents(canvas);
  controls.addEventListener('change', render);

  const lid = cavityHeights(board)?.[1];
  function arrange(): void {
    let lift = 0;
    for (const [index, { layer }] of [...plies.entries()].reverse()) {
      solids[index].scale.z = stretch.valueAsNumber;
      const isLid = lid === undefined || Math.abs(layer.bottom - lid) < 1e-5;
      const gap = isLid ? LID_GAP / (lid === undefined ? 2 : 1) : GAP;
      if (index < plies.length - 1) lift += (gap * (top - bottom) * spread.valueAsNumber) / 100;
      solids[index].position.z = layer.bottom * stretch.valueAsNumber + lift;
    }
    // The stack opens about its middle, and so stays in view.
    for (const solid of solids) solid.position.z -= lift / 2;
    render();
  }
  const spread = slider('spread', 0, 200, 100, arrange);
  const stretch = slider('stretch', 1, 10, 3, arrange);

  function zoom(factor: number): void {
    camera.zoom *= factor;
    camera.updateProjectionMatrix();
    render();
  }
  function reset(): void {
    controls.target.set(...centreOf(bounds), 0);
    camera.position.copy(controls.target).addScaledVector(FROM, 3 * size);
    controls.update();
    camera.updateMatrixWorld();
    const reach = [0, plies.length - 1].flatMap(projected).flatMap(({ x, y }) => [1.12 * Math.abs(x), Math.abs(y)]);
    zoom(0.95 / Math.max(...reach));
  }
  let placed = false;
  const kept = remember('camera', () => ({ at: camera.position, target: controls.target, zoom: camera.zoom }));
  onResize(frame, () => {
    const { clientWidth: width, clientHeight: height } = frame;
    renderer.setPixelRatio(devicePixelRatio);
    renderer.setSize(width, height, false);
    [camera.left, camera.right] = [-width / height, width / height];
    zoom(1);
    if (!placed && kept) {
      camera.position.copy(kept.at);
      controls.target.copy(kept.target);
      controls.update();
      zoom(kept.zoom);
    } else if (!placed) reset();
    placed = true;
  });
  canvas.addEventListener('keydown', ({ key }) =>
    zoom({ '+': ZOOM_STEP, '=': ZOOM_STEP, '-': 1 / ZOOM_STEP }[key] ?? 1),
  );
  arrange();

  const rows = plies.map(({ layer }, index) => {
    const box = checkbox(true, (shown) => {
      solids[index].visible = shown;
      render();
    });
    const what = html('small', {}, `${layer.material}, ${fixed(layer.thickness * 1000, 0)} µm`);
    return html('li', {}, html('label', {}, box, swatch(MATERIAL_COLOURS[layer.kind]), layer.name), what);
  });
  const guideBox = checkbox(true, (shown) => {
    for (const { guide } of guides) guide.visible = shown;
    render();
  });
  rows.push(
    html('li', {}, html('label', {}, guideBox, swatch(AIR_COLOUR), lid === undefined ? 'Guides' : 'Air channels')),
  );
  const sliders = [html('label', {}, 'Spread', spread), html('label', {}, 'Thicken', stretch)];
  return html(
    'div',
    { class: 'workbench' },
    html('aside', { class: 'layers wide' }, html('h2', {}, 'Stack-up'), html('ul', {}, ...rows)),
    html(
      'div',
      { class: 'stage' },
      html('div', { class: 'toolbar' }, ...sliders, button('Reset view', reset)),
      frame,
      html('div', { class: 'status' }, HINT),
    ),
  );
}
