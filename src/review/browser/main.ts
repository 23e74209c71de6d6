import { PACKED, type ReviewData } from '../data.js';
import { boardTab } from './board-tab.js';
import { downloadsTab } from './downloads-tab.js';
import { performanceTab } from './performance-tab.js';
import { stackTab } from './stack-tab.js';
import { showTabs } from './tabs.js';
import { unpack } from './unpack.js';

async function start(host: Element): Promise<void> {
  const data: ReviewData = await unpack(PACKED.data).json();
  showTabs(host, [
    { name: 'Board', make: () => boardTab(data) },
    { name: '3D stack', make: () => stackTab(data) },
    { name: 'Performance', make: () => performanceTab(data) },
    { name: 'Downloads', make: () => downloadsTab(data) },
  ]);
}

const host = document.querySelector('main') as HTMLElement;
start(host).catch((error) => {
  host.textContent = `This page is damaged, or the browser is too old for it (${error}).`;
});
