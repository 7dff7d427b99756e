import type { AlarmEntry, AlarmKind, AlarmSettings } from '../../src-dsp/model/alarm.ts';
import type { AlarmState } from '../../src-main/ward/bed/alarms.ts';
import { call, on, onConnection } from '../bridge/bridge.ts';

/** The rate that each clinical alarm watches. */
export const ALARMED_RATES: Partial<Record<AlarmKind, 'fhr' | 'mhr'>> = {
  'fhr-low': 'fhr',
  'fhr-high': 'fhr',
  'prolonged-deceleration': 'fhr',
  'mhr-low': 'mhr',
  'mhr-high': 'mhr',
};

/** The workstation's alarms as the screen knows them. */
class Alarms {
  state = $state.raw<AlarmState>();
  settings = $state.raw<AlarmSettings>();
  /** Of the session in `state`. */
  log = $state.raw<AlarmEntry[]>([]);
  /** A browser has lost the workstation during a recording, and so would miss any alarm. */
  isCutOff = $state(false);

  constructor() {
    on('alarms.changed', (state) => (this.state = state));
    on('alarms.logged', () => void this.#catchUp());
    onConnection((isConnected) => {
      this.isCutOff = !isConnected && Boolean(this.state?.isRecording);
      if (isConnected) void this.#catchUp();
    });
    void this.#catchUp();
  }

  async readSettings(): Promise<void> {
    this.settings = await call('alarms.settings');
  }

  async #catchUp(): Promise<void> {
    this.state = await call('alarms.state');
    await this.readSettings();
    const id = this.state.sessionId;
    if (id) this.log = await call('alarms.log', { id });
  }
}

export const alarms = new Alarms();
