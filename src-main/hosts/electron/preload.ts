import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopGateway } from '../../platform/protocol.ts';
import { EVENT_CHANNEL, REQUEST_CHANNEL, type RequestKind } from './channels.ts';

const ask = <Answer>(kind: RequestKind, payload: unknown): Promise<Answer> =>
  ipcRenderer.invoke(REQUEST_CHANNEL, kind, payload);

const gateway: DesktopGateway<Parameters<typeof webUtils.getPathForFile>[0]> = {
  send: (request) => ask('api', request),
  listen: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_, event) => listener(event)),
  chooseFiles: (options) => ask('open', options),
  chooseTarget: (options) => ask('save', options),
  // A File that a script made, and no user dropped, has no path.
  receiveFiles: (files) => ask('dropped', files.map((file) => webUtils.getPathForFile(file)).filter(Boolean)),
};

contextBridge.exposeInMainWorld('pinard', gateway);
