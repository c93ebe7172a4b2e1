import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { type IncomingMessage, type ServerResponse, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { json } from 'node:stream/consumers';
import { pack } from '../../solver/formats/packet';
import { realPath } from '../../solver/node/files';
import { builtFile } from '../../solver/node/installation';
import { dispatch } from '../services/dispatch';
import { startServices } from '../services/services';
import { Workspace } from '../services/workspace';

const LARGEST_REQUEST = 2 ** 25;
/** Any port, because an SSH tunnel may arrive from another. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;
const ASSET = /^(assets\/)?[\w-][\w.-]*$/;
const MEDIA_TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};
const HEADERS = {
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'DENY',
};

export interface Server {
  /** Holds the token, as the first step of its path. */
  readonly url: string;
  close(): void;
}

/** The rest of the path, if the request has the token and comes from our own page. */
function admit(
  { headers: { host = '', origin }, url = '' }: IncomingMessage,
  token: string,
): string | undefined {
  if (!LOOPBACK_HOST.test(host) || (origin !== undefined && origin !== `http://${host}`)) return undefined;
  const [given, wanted] = [url.slice(0, token.length + 2), `/${token}/`].map((text) => Buffer.from(text));
  return given.length === wanted.length && timingSafeEqual(given, wanted)
    ? url.slice(wanted.length).split('?')[0]
    : undefined;
}

/** Serves the window on loopback, confined to `folder`. */
export async function startServer(folder: string, port = 0, open?: string): Promise<Server> {
  const token = randomBytes(18).toString('base64url');
  const home = realPath(folder);
  const streams = new Set<ServerResponse>();
  const services = startServices(
    new Workspace({ home, confined: true, stateFolder: join(home, '.fissura') }),
    (event) => streams.forEach((stream) => stream.write(`data: ${JSON.stringify(event)}\n\n`)),
    open,
  );

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const head = (status: number, type = 'text/plain') =>
      response.writeHead(status, { ...HEADERS, 'Content-Type': type });
    const route = admit(request, token);
    if (route === undefined) return head(403).end('Open the whole address that "fissura serve" printed.');
    if (request.method === 'POST' && route.startsWith('bridge/')) {
      if (!(Number(request.headers['content-length']) <= LARGEST_REQUEST))
        return head(413).end('The request is too large.');
      const answer = await dispatch(services.handlers, route.slice('bridge/'.length), await json(request));
      return head(200, 'application/octet-stream').end(pack(answer));
    }
    if (route === 'events') {
      streams.add(head(200, 'text/event-stream').on('close', () => streams.delete(response)));
      return response.write('\n');
    }
    const file = route || 'index.html';
    const content =
      ASSET.test(file) && (await readFile(builtFile(join('window', file))).catch(() => undefined));
    return content
      ? head(200, MEDIA_TYPES[extname(file)] ?? 'application/octet-stream').end(content)
      : head(404).end('Not found.');
  }

  const server = createServer((request, response) => {
    respond(request, response).catch(() =>
      response.writeHead(400, HEADERS).end('The request cannot be read.'),
    );
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`,
    close() {
      services.close();
      server.close();
      server.closeAllConnections();
    },
  };
}
