import type { SourcedTraces } from '../../../src-dsp/model/ctg.ts';
import type { FetusCount } from '../../../src-dsp/model/fetus.ts';
import type { Platform } from '../../platform/platform.ts';

/** What the archive may know of a session while a bed records it. */
export interface RunningRecording {
  sessionId: string;
  /** It runs on while the device is lost, when `settledSeconds` stands still. */
  nowSeconds: number;
  settledSeconds: number;
  traces(fromSeconds: number): SourcedTraces;
  setFetuses(fetuses: FetusCount): void;
}

export interface RunningRecordings {
  /** By its session, or else by its bed: the first bed, where neither is given. */
  find(which: { sessionId?: string; bedId?: string }): RunningRecording | undefined;
}

export interface RunningServices extends Platform {
  running: RunningRecordings;
}
