import type { AlarmEntry } from '../../src-dsp/model/alarm.ts';
import type { AlarmState } from '../../src-main/workstation/alarms/alarms.ts';
import { call, on, onConnection } from '../bridge/bridge.ts';

/** The workstation's alarms as the screen knows them. */
class Alarms {
  state = $state.raw<AlarmState>();
  /** Of the session in `state`. */
  log = $state.raw<AlarmEntry[]>([]);
  /** A browser has lost the workstation during a recording, and so would miss any alarm. */
  isCutOff = $state(false);

  constructor() {
    on('alarms.changed', (state) => (this.state = state));
    on('alarms.logged', ({ id }) => void this.#readLog(id));
    onConnection((isConnected) => {
      this.isCutOff = !isConnected && Boolean(this.state?.isRecording);
      if (isConnected) void this.#catchUp();
    });
    void this.#catchUp();
  }

  async #catchUp(): Promise<void> {
    this.state = await call('alarms.state');
    if (this.state.sessionId) await this.#readLog(this.state.sessionId);
  }

  async #readLog(id: string): Promise<void> {
    this.log = await call('alarms.log', { id });
  }
}

export const alarms = new Alarms();
