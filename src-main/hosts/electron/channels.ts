/** The IPC channels between the preload script and the main process. */
export const REQUEST_CHANNEL = 'pinard:request';
export const EVENT_CHANNEL = 'pinard:event';

/** The page can ask for `api`, `open` and `save`. Only the preload script can name `dropped` paths. */
export type RequestKind = 'api' | 'open' | 'save' | 'dropped';
