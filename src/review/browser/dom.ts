type Attributes = Readonly<Record<string, string | number>>;

/** Strings become text, never markup. */
type Child = Node | string;

function filled<Made extends Element>(made: Made, attributes: Attributes, children: readonly Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  for (const child of children) made.append(child);
  return made;
}

export const html = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] => filled(document.createElement(tag), attributes, children);

export const svg = <Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] =>
  filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

export function button(label: Child, act: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const made = html('button', { type: 'button', ...attributes }, label);
  made.addEventListener('click', act);
  return made;
}

export function checkbox(checked: boolean, act: (checked: boolean) => void): HTMLInputElement {
  const box = html('input', { type: 'checkbox' });
  box.checked = checked;
  box.addEventListener('change', () => act(box.checked));
  return box;
}

export function menu(label: string, choices: readonly string[], act: (index: number) => void): HTMLSelectElement {
  const made = html('select', { 'aria-label': label }, ...choices.map((choice) => html('option', {}, choice)));
  made.addEventListener('change', () => act(made.selectedIndex));
  return made;
}

export function swatch(colour: string): HTMLElement {
  const made = html('i', { class: 'swatch' });
  made.style.background = colour;
  return made;
}

export const tableRow = (cells: readonly Child[], tag: 'td' | 'th' = 'td'): HTMLElement =>
  html('tr', {}, ...cells.map((cell) => html(tag, {}, cell)));

/** Calls `draw` when the element first shows and whenever its size changes, but not while it is hidden. */
export function onResize(element: Element, draw: () => void): void {
  new ResizeObserver(() => element.clientWidth > 0 && element.clientHeight > 0 && draw()).observe(element);
}

/** However often the result is called, `draw` runs once before the next frame. */
export function oncePerFrame(draw: () => void): () => void {
  let asked = false;
  return () => {
    if (asked) return;
    asked = true;
    requestAnimationFrame(() => {
      asked = false;
      draw();
    });
  };
}
