import { type LiveStatus, STATUS_PATH } from '../data.js';
import { html } from './dom.js';

const shownVersion = document.currentScript?.dataset.version;
const banner = html('pre', { id: 'live', role: 'alert', hidden: '' });
document.body.prepend(banner);

function say(text: string, standing: string): void {
  banner.textContent = text;
  banner.className = standing;
  banner.hidden = text === '';
}

const server = new EventSource(STATUS_PATH);
server.addEventListener('message', ({ data }) => {
  const { version, building, error }: LiveStatus = JSON.parse(data);
  if (version !== shownVersion) location.reload();
  else if (building) say('Rebuilding…', 'note');
  else say(error === undefined ? '' : `${error}\nBelow is the last good board.`, 'error');
});
server.addEventListener('error', () =>
  say('afsiw view has stopped, so this page no longer follows the file.', 'warning'),
);
