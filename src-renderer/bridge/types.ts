import type { ApiRequest, OpenOptions, Reply, SaveOptions } from '../../src-main/platform/protocol.ts';
import type { ChosenFile } from '../../src-main/platform/chosen-files.ts';
import type { WorkstationEvent } from '../../src-main/platform/events.ts';

/** What differs between the desktop window and a browser. */
export interface Carrier {
  isDesktop: boolean;
  send(request: ApiRequest): Promise<Reply>;
  /** Empty where the user cancels. */
  chooseFiles(options: OpenOptions): Promise<ChosenFile[]>;
  /** Takes dropped files. Those dropped together lie side by side, as a header and its signal file must. */
  receiveFiles(files: File[]): Promise<ChosenFile[]>;
  /**
   * Asks where to save, then lets `write` have the workstation write there and beside it. A browser then downloads
   * what was written, zipped if it is several files. Undefined where the user cancels.
   */
  saveAs<Result>(options: SaveOptions, write: (target: ChosenFile) => Promise<Result>): Promise<Result | undefined>;
}

export interface CarrierListener {
  onEvent(event: WorkstationEvent): void;
  onConnection(isConnected: boolean): void;
}
