import { once } from 'node:events';
import http, { type IncomingMessage, type ServerResponse } from 'node:http';
import https from 'node:https';
import type { AddressInfo } from 'node:net';
import { type WebSocket, WebSocketServer } from 'ws';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { LINK_ENDED_CODE } from '../../../src-dsp/model/sharing.ts';
import { isToken, newToken } from '../../platform/access-token.ts';
import { errorCode } from '../../platform/failure.ts';
import { encodeMessage } from '../../platform/wire.ts';
import { readPage, sendText } from '../../platform/pages.ts';
import type { Credentials } from './certificate.ts';
import type { ViewerFrame } from './frame.ts';

const MAX_VIEWERS = 50;
/** A browser opens several connections to load a page. */
const MAX_CONNECTIONS = 8 * MAX_VIEWERS;
/** A viewer this far behind is dropped rather than queued for. Its page connects again and starts afresh. */
const MAX_BACKLOG_BYTES = 1024 * 1024;
/** A viewer that has not answered a ping by the next is gone. */
const PING_MS = 15_000;
/** How long a viewer has to receive the reason why it is being closed. */
const FAREWELL_MS = 500;

interface Options {
  address: string;
  port: number;
  credentials?: Credentials;
  /** What a new viewer is sent first. */
  welcome(): ViewerFrame[];
  onViewersChanged(): void;
}

/**
 * Serves the viewer's page and sends it frames. It is given no way to reach the workstation, and hangs up on a viewer
 * that says anything. The token is the first part of every path, so that the page's own files need it too.
 */
export class ViewerServer {
  readonly #options: Options;
  readonly #server: http.Server | https.Server;
  readonly #sockets = new WebSocketServer({ noServer: true, maxPayload: 1, clientTracking: false });
  /** With whether each has answered the last ping. */
  readonly #viewers = new Map<WebSocket, boolean>();
  #token = newToken();
  #pinger?: NodeJS.Timeout;

  constructor(options: Options) {
    this.#options = options;
    const { credentials } = options;
    this.#server = credentials
      ? https.createServer({ cert: credentials.cert, key: credentials.key })
      : http.createServer();
    this.#server.maxConnections = MAX_CONNECTIONS;
    this.#server.on('request', (request, response) => void this.#respond(request, response));
    this.#server.on('upgrade', (request, socket, head) => {
      socket.on('error', () => socket.destroy());
      const status = this.#refusalOfSocket(request);
      if (status) socket.end(`HTTP/1.1 ${status} Refused\r\nConnection: close\r\n\r\n`, () => socket.destroy());
      else this.#sockets.handleUpgrade(request, socket, head, (viewer) => this.#admit(viewer));
    });
  }

  get viewerCount(): number {
    return this.#viewers.size;
  }

  get url(): string {
    const { address, credentials } = this.#options;
    const { port } = this.#server.address() as AddressInfo;
    return `${credentials ? 'https' : 'http'}://${credentials?.host ?? address}:${port}/${this.#token}/viewer/`;
  }

  async listen(): Promise<void> {
    const { address, port } = this.#options;
    await once(this.#server.listen(port, address), 'listening').catch((error) => {
      const cause = errorCode(error) === 'EADDRINUSE' ? 'is in use' : 'cannot be opened';
      throw new InputError(`Port ${port} ${cause} on ${address}. Choose another, or leave it empty.`);
    });
    // Failing to accept one connection must not end the process that records.
    this.#server.on('error', () => {});
    this.#pinger = setInterval(() => this.#ping(), PING_MS).unref();
  }

  /** Never waits for a viewer. */
  broadcast(frame: ViewerFrame): void {
    if (this.#viewers.size === 0) return;
    const bytes = encodeMessage(frame);
    for (const viewer of this.#viewers.keys()) {
      if (viewer.bufferedAmount > MAX_BACKLOG_BYTES) this.#drop(viewer);
      else viewer.send(bytes);
    }
  }

  /** Ends every viewer's access, and makes a new link. */
  revoke(): void {
    this.#token = newToken();
    for (const viewer of this.#viewers.keys()) {
      viewer.close(LINK_ENDED_CODE);
      setTimeout(() => viewer.terminate(), FAREWELL_MS).unref();
    }
    this.#viewers.clear();
  }

  close(): void {
    this.revoke();
    clearInterval(this.#pinger);
    this.#server.close();
    this.#server.closeAllConnections();
  }

  /** The path after the token, or undefined without the right token. */
  #pathOf({ url = '' }: IncomingMessage): string | undefined {
    const [, token, rest] = /^\/([^/?]*)([^?]*)/.exec(url) ?? [];
    return isToken(token, this.#token) ? rest : undefined;
  }

  async #respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const path = this.#pathOf(request);
    if (path === undefined) return sendText(response, 401, 'This link does not work. Scan the code on the monitor.');
    if (request.method !== 'GET') return sendText(response, 405, 'This page can only be read.');
    const file = path === '/viewer/' ? '/viewer/index.html' : path.startsWith('/assets/') ? path : undefined;
    const page = file && (await readPage(file));
    if (page) response.writeHead(200, page.headers).end(page.body);
    else sendText(response, 404, 'Not found.');
  }

  #refusalOfSocket(request: IncomingMessage): number | undefined {
    const path = this.#pathOf(request);
    const { origin, host } = request.headers;
    if (path === undefined) return 401;
    if (path !== '/viewer/feed') return 404;
    if (origin !== undefined && origin.replace(/^https?:\/\//, '') !== host) return 403;
    return this.#viewers.size < MAX_VIEWERS ? undefined : 503;
  }

  #admit(viewer: WebSocket): void {
    this.#viewers.set(viewer, true);
    for (const event of ['message', 'ping', 'error', 'close']) viewer.on(event, () => this.#drop(viewer));
    viewer.on('pong', () => this.#viewers.has(viewer) && this.#viewers.set(viewer, true));
    for (const frame of this.#options.welcome()) viewer.send(encodeMessage(frame));
    this.#options.onViewersChanged();
  }

  #drop(viewer: WebSocket): void {
    viewer.terminate();
    if (this.#viewers.delete(viewer)) this.#options.onViewersChanged();
  }

  #ping(): void {
    for (const [viewer, hasAnswered] of this.#viewers) {
      if (hasAnswered) {
        this.#viewers.set(viewer, false);
        viewer.ping();
      } else this.#drop(viewer);
    }
  }
}
