// The screen's one way to the workstation, over IPC in the desktop window and a WebSocket in a browser.
import type { DesktopGateway } from '../../src-main/platform/protocol.ts';
import type { Call } from '../../src-main/app/routes.ts';
import type { EventName, WorkstationEvent, WorkstationEvents } from '../../src-main/platform/events.ts';
import { valueOf } from './api-error.ts';
import { browserCarrier } from './browser.ts';
import { desktopCarrier } from './desktop.ts';
import type { CarrierListener } from './types.ts';

const eventListeners = new Set<(event: WorkstationEvent) => void>();
const connectionListeners = new Set<(isConnected: boolean) => void>();

/** Files that Pinard was launched with may be announced before the screen listens for them. */
const earlyOpens: WorkstationEvent[] = [];
let isOpenHeard = false;

const listener: CarrierListener = {
  onEvent(event) {
    if (event.name === 'host.open' && !isOpenHeard) earlyOpens.push(event);
    else eventListeners.forEach((tell) => tell(event));
  },
  onConnection: (isConnected) => connectionListeners.forEach((tell) => tell(isConnected)),
};

const { pinard: gateway } = window as { pinard?: DesktopGateway<File> };
const carrier = gateway ? desktopCarrier(gateway, listener) : browserCarrier(listener);

export const { isDesktop, chooseFiles, receiveFiles, saveAs } = carrier;

/** Throws an ApiError. The input must be plain data: take a `$state.snapshot` of reactive objects. */
export const call = (async (route: string, input?: unknown) => valueOf(await carrier.send({ route, input }))) as Call;

/** Returns the function that stops listening. */
export function on<Name extends EventName>(name: Name, tell: (payload: WorkstationEvents[Name]) => void): () => void {
  const filtered = (event: WorkstationEvent): void => {
    if (event.name === name) tell(event.payload as WorkstationEvents[Name]);
  };
  eventListeners.add(filtered);
  if (name === 'host.open') {
    isOpenHeard = true;
    for (const event of earlyOpens.splice(0)) queueMicrotask(() => filtered(event));
  }
  return () => void eventListeners.delete(filtered);
}

/** A browser can lose its workstation, and misses the events meanwhile. The desktop window never does. */
export function onConnection(tell: (isConnected: boolean) => void): () => void {
  connectionListeners.add(tell);
  return () => void connectionListeners.delete(tell);
}
