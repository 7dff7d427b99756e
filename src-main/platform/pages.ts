import { readFile } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import path from 'node:path';
import { PAGES_DIR } from './installation.ts';

const CONTENT_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.woff', 'font/woff'],
  ['.woff2', 'font/woff2'],
]);

/** A page runs only our scripts and talks only to its own origin. Svelte and ECharts set styles inline. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "style-src-attr 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SAFE_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-store',
};

export function sendText(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { ...SAFE_HEADERS, 'Content-Type': 'text/plain; charset=utf-8' }).end(`${text}\n`);
}

/** One folder deep at most, and no name that starts with a dot: nothing outside the pages can be named. */
const PAGE_PATH = /^(\/[\w-]+)?\/[\w-][\w.-]*$/;

/** A built page or asset by its URL's path, such as `/index.html`, or undefined where there is none. */
export async function readPage(
  urlPath: string,
): Promise<{ body: Buffer<ArrayBuffer>; headers: Record<string, string> } | undefined> {
  const type = CONTENT_TYPES.get(path.extname(urlPath));
  if (!type || !PAGE_PATH.test(urlPath)) return undefined;
  const body = await readFile(path.join(PAGES_DIR, urlPath)).catch(() => undefined);
  return body && { body, headers: { ...SAFE_HEADERS, 'Content-Type': type } };
}
