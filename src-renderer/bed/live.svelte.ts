import type { Beat, Heart } from '../../src-dsp/model/detection.ts';
import type { LiveStatus, LiveUpdate } from '../../src-main/ward/bed/live.ts';
import { call, on, onConnection } from '../bridge/bridge.ts';
import { TraceBuffer } from './trace-buffer.ts';

/** Updates come five times a second. After this long without one, the last is no longer the present. */
const STALE_MS = 2000;
/** The paper moves less than a pixel in this time. */
const TRACES_MS = 1000;
/** The widest sweep holds less than this. */
const KEPT_BEAT_SECONDS = 45;

/** The live feed as the screen knows it. */
class Live {
  /** Undefined until the workstation has answered. */
  status = $state.raw<LiveStatus>();
  /** Undefined whenever there is no fresh one, so that numerals go to dashes. */
  update = $state.raw<LiveUpdate>();
  #buffer = new TraceBuffer();
  /** From the feed's start. */
  traces = $state.raw(this.#buffer.traces);
  /** How far `traces` reach. */
  tracesSeconds = $state(0);
  /** The last settled beats, without the provisional ones. */
  beats = $state.raw<Record<Heart, Beat[]>>({ fetal: [], maternal: [] });
  #staleTimer?: number;
  #tracesAtMs = 0;

  constructor() {
    on('live.status', (status) => this.#takeStatus(status));
    on('live.update', (update) => this.#takeUpdate(update));
    onConnection((isConnected) => isConnected && void this.#catchUp());
    void this.#catchUp();
  }

  /** For a window that opens, or comes back, in the middle of a feed. */
  async #catchUp(): Promise<void> {
    this.#takeStatus(await call('recording.status'));
    const { feedId, traces } = await call('recording.traces');
    if (feedId !== this.status?.feedId) return;
    this.#buffer.add(traces);
    this.traces = this.#buffer.traces;
  }

  #takeStatus(status: LiveStatus): void {
    if (status.feedId !== this.status?.feedId) {
      this.#buffer = new TraceBuffer();
      this.traces = this.#buffer.traces;
      this.tracesSeconds = 0;
      this.beats = { fetal: [], maternal: [] };
      this.update = undefined;
    }
    this.status = status;
  }

  #takeUpdate(update: LiveUpdate): void {
    if (update.feedId !== this.status?.feedId) return;
    this.update = update;
    clearTimeout(this.#staleTimer);
    this.#staleTimer = window.setTimeout(() => (this.update = undefined), STALE_MS);

    const recent = (heart: Heart): Beat[] =>
      [...this.beats[heart], ...update[heart]].filter(({ seconds }) => seconds > update.nowSeconds - KEPT_BEAT_SECONDS);
    this.beats = { fetal: recent('fetal'), maternal: recent('maternal') };
    this.#buffer.add(update.traces);
    if (performance.now() - this.#tracesAtMs < TRACES_MS) return;
    this.#tracesAtMs = performance.now();
    this.traces = this.#buffer.traces;
    this.tracesSeconds = update.nowSeconds;
  }
}

export const live = new Live();
