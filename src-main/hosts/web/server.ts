import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { isToken, newToken } from '../../platform/access-token.ts';
import { describeFailure, errorCode } from '../../platform/failure.ts';
import type { Reply } from '../../platform/protocol.ts';
import { readPage, SAFE_HEADERS, sendText } from '../../platform/pages.ts';
import type { Workstation } from '../../app/workstation.ts';
import { serveSocket } from './socket.ts';
import { Transfers } from './transfers.ts';

const LOOPBACK = '127.0.0.1';
/** Any port, since an SSH tunnel may use another. Any other name could be a site that rebound its DNS to us. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;
const MAX_REQUEST_BYTES = 32 * 1024 * 1024;

export interface WebServer {
  /** Holds the access token. */
  url: string;
  close(): void;
}

function addressOf({ url = '' }: IncomingMessage): { pathname: string; query: URLSearchParams } {
  const [pathname, search] = url.split('?');
  return { pathname, query: new URLSearchParams(search) };
}

/** The status and reason with which a request is turned away, if it is. */
function refusalOf(request: IncomingMessage, token: string): [number, string] | undefined {
  const { host = '', origin } = request.headers;
  if (!LOOPBACK_HOST.test(host) || (origin !== undefined && origin !== `http://${host}`)) {
    return [403, 'Pinard answers only its own page, on this computer.'];
  }
  const { pathname, query } = addressOf(request);
  const isAsset = pathname.startsWith('/assets/');
  if (isAsset || isToken(query.get('token'), token)) return undefined;
  return [401, 'Open the whole address that "pinard serve" printed, with its token. It changes at each start.'];
}

function sendReply(response: ServerResponse, reply: Reply): void {
  const headers = { ...SAFE_HEADERS, 'Content-Type': 'application/json' };
  response.writeHead('value' in reply ? 200 : 400, headers).end(JSON.stringify(reply));
}

async function respond(request: IncomingMessage, response: ServerResponse, transfers: Transfers): Promise<void> {
  const { pathname, query } = addressOf(request);
  const [folder, name] = [query.get('folder') ?? '', query.get('name') ?? ''];
  switch (`${request.method} ${pathname}`) {
    case 'POST /upload':
      return sendReply(response, { value: await transfers.upload(folder, name, request) });
    case 'POST /target':
      return sendReply(response, { value: transfers.target(folder, name) });
    case 'GET /download':
      return transfers.download(folder, response);
  }
  const page = await readPage(pathname === '/' ? '/index.html' : pathname);
  if (page) response.writeHead(200, page.headers).end(page.body);
  else sendText(response, 404, pathname === '/' ? 'The screens are not built. Run "npm run build".' : 'Not found.');
}

/** Serves the workstation to browsers on this computer. */
export async function startWebServer(workstation: Workstation, port: number): Promise<WebServer> {
  const { dataDir, files, log } = workstation.services;
  const token = newToken();
  const transfers = new Transfers(dataDir, files);
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_REQUEST_BYTES });

  // A day's recording takes longer to upload through a tunnel than Node allows by default.
  const server = createServer({ requestTimeout: 0 }, (request, response) => {
    const refusal = refusalOf(request, token);
    if (refusal) return sendText(response, ...refusal);
    respond(request, response, transfers).catch((error) => {
      const failure = describeFailure(error);
      if (failure.kind === 'internal') log.error('transfer', error);
      if (response.headersSent) response.destroy();
      else sendReply(response, { failure });
    });
  });

  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    const status = refusalOf(request, token)?.[0] ?? (addressOf(request).pathname === '/socket' ? undefined : 404);
    if (status) socket.end(`HTTP/1.1 ${status} Refused\r\nConnection: close\r\n\r\n`);
    else sockets.handleUpgrade(request, socket, head, (client) => serveSocket(client, workstation));
  });

  await once(server.listen(port, LOOPBACK), 'listening').catch((error) => {
    const cause = errorCode(error) === 'EADDRINUSE' ? 'is in use' : 'cannot be opened';
    throw new InputError(`Port ${port} ${cause}. Choose another with --port.`);
  });

  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${token}`,
    close() {
      for (const client of sockets.clients) client.terminate();
      server.close();
      server.closeAllConnections();
      transfers.clear();
    },
  };
}
