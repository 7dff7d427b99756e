import { app, protocol, session } from 'electron';
import { readPage } from '../../platform/pages.ts';

const SCHEME = 'pinard';
export const APP_ORIGIN = `${SCHEME}://app`;
const LOCAL_SCHEMES = [`${SCHEME}:`, 'blob:', 'data:', 'devtools:'];
const ALLOWED_PERMISSIONS = ['clipboard-sanitized-write', 'fullscreen'];

/** Must run before the app is ready. */
export function confinePages(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}

/** Serves the built pages from their own origin, and lets the window reach nothing else. */
export function servePages(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const page = await readPage(new URL(url).pathname);
    return page ? new Response(page.body, { headers: page.headers }) : new Response(null, { status: 404 });
  });
  const { defaultSession } = session;
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !LOCAL_SCHEMES.some((scheme) => url.startsWith(scheme)) }),
  );
  defaultSession.setPermissionRequestHandler((_, permission, decide) =>
    decide(ALLOWED_PERMISSIONS.includes(permission)),
  );
  defaultSession.setPermissionCheckHandler((_, permission) => ALLOWED_PERMISSIONS.includes(permission));
  // The spell checker would fetch its dictionaries from the network.
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.setSpellCheckerEnabled(false);
}
