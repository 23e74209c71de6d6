import { button, html } from './dom.js';
import { remember } from './memory.js';

export interface Tab {
  readonly name: string;
  /** Called when the tab is first opened. */
  readonly make: () => HTMLElement;
}

export function showTabs(host: Element, tabs: readonly Tab[]): void {
  let current = 0;
  const panels = tabs.map(({ name }) => html('section', { role: 'tabpanel', 'aria-label': name }));
  const buttons = tabs.map(({ name }, index) => button(name, () => open(index), { role: 'tab' }));
  function open(chosen: number): void {
    current = chosen;
    for (const [index, tab] of buttons.entries()) {
      tab.setAttribute('aria-selected', String(index === chosen));
      tab.tabIndex = index === chosen ? 0 : -1;
      panels[index].hidden = index !== chosen;
    }
    if (!panels[chosen].hasChildNodes()) panels[chosen].append(tabs[chosen].make());
  }
  const list = html('div', { role: 'tablist' }, ...buttons);
  list.addEventListener('keydown', ({ key }) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (step === undefined) return;
    open((current + step + tabs.length) % tabs.length);
    buttons[current].focus();
  });
  host.replaceChildren(list, ...panels);
  open(remember('tab', () => current) ?? 0);
}
