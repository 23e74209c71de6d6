import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '../../design/errors.js';
import { browserBundle } from '../../review/bundle.js';
import { type LiveStatus, STATUS_PATH } from '../../review/data.js';
import { withLiveScript } from '../../review/html.js';

export interface PageServer {
  readonly url: string;
  /** Each of these three tells the open pages at once. */
  building(): void;
  succeeded(page: Uint8Array): void;
  failed(error: string): void;
  close(): void;
}

const LOOPBACK = '127.0.0.1';

/** A web site that points its own name at 127.0.0.1 could otherwise read the design. A tunnel may change the port. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

function reply(response: ServerResponse, status: number, type: string): ServerResponse {
  return response.writeHead(status, {
    'Content-Type': `${type}; charset=utf-8`,
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
    'Cross-Origin-Resource-Policy': 'same-origin',
  });
}

/** Serves one page from memory, and no file. Port 0 is any free one. */
export async function servePage(port: number): Promise<PageServer> {
  const { liveScript } = await browserBundle();
  const listeners = new Set<ServerResponse>();
  let page: string | undefined;
  let status: LiveStatus = { version: '', building: true };
  // A page left open from an earlier run must not reload until there is something to load.
  const tell = (listener: ServerResponse): unknown => page && listener.write(`data: ${JSON.stringify(status)}\n\n`);
  const announce = (news: LiveStatus): void => {
    status = news;
    listeners.forEach(tell);
  };

  function answer({ method, url = '', headers }: IncomingMessage, response: ServerResponse): void {
    const refuse = (code: number, reason: string): void => void reply(response, code, 'text/plain').end(`${reason}\n`);
    const [path] = url.split('?');
    if (!OWN_HOST.test(headers.host ?? '')) refuse(403, `Open this page as ${LOOPBACK} or localhost.`);
    else if (method !== 'GET' && method !== 'HEAD') refuse(405, 'This page can only be read.');
    else if (path === STATUS_PATH) {
      listeners.add(reply(response, 200, 'text/event-stream').on('close', () => listeners.delete(response)));
      tell(response);
    } else if (path !== '/') refuse(404, 'The review page is at /.');
    else if (page === undefined) refuse(503, 'The board is still being built. Reload in a moment.');
    else reply(response, 200, 'text/html').end(page);
  }

  const server = createServer(answer).listen(port, LOOPBACK);
  await once(server, 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    const cause = code === 'EADDRINUSE' ? 'another program is using it' : `the system refuses (${code})`;
    throw new InputError(`Cannot serve on port ${port}: ${cause}.`, 'Give another --port, or leave it out.');
  });
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    building: () => announce({ ...status, building: true }),
    succeeded(bytes) {
      const version = createHash('sha256').update(bytes).digest('hex');
      page = withLiveScript(new TextDecoder().decode(bytes), liveScript, version);
      announce({ version, building: false });
    },
    failed: (error) => announce({ version: status.version, building: false, error }),
    close: () => server.close().closeAllConnections(),
  };
}
