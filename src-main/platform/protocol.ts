import type { ChosenFile, FileFilter } from './chosen-files.ts';
import type { WorkstationEvent } from './events.ts';

/** What IPC and the WebSocket both carry. */
export interface ApiRequest {
  route: string;
  input?: unknown;
}

export interface Failure {
  /** `input`: the user can mend it. `denied`: not for this account. `cancelled`: as asked. `internal`: our fault, logged. */
  kind: 'input' | 'denied' | 'cancelled' | 'internal';
  /** One line, fit to show as it is. */
  message: string;
}

export type Reply<Value = unknown> = { value: Value } | { failure: Failure };

/** WebSocket messages are these, in CBOR. */
export type SocketRequest = ApiRequest & { id: number };
export type SocketMessage = { id: number; reply: Reply } | { event: WorkstationEvent };

export interface OpenOptions {
  title: string;
  filters: FileFilter[];
  multiple?: boolean;
  /** In the desktop window only. */
  isFolder?: boolean;
}

export interface SaveOptions {
  title: string;
  suggestedName: string;
  filters?: FileFilter[];
  /** The dialog does not start in the folder that was last used, which may hold the recordings. */
  avoidsSources?: boolean;
}

/** What the Electron preload script gives the page. `DroppedFile` is the DOM's File. */
export interface DesktopGateway<DroppedFile> {
  send(request: ApiRequest): Promise<Reply>;
  listen(listener: (event: WorkstationEvent) => void): void;
  chooseFiles(options: OpenOptions): Promise<ChosenFile[]>;
  chooseTarget(options: SaveOptions): Promise<ChosenFile | undefined>;
  receiveFiles(files: DroppedFile[]): Promise<ChosenFile[]>;
}
