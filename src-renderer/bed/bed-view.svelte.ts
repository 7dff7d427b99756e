import type { Beat } from '../../src-dsp/model/detection.ts';
import { byHeart, type HeartId } from '../../src-dsp/model/fetus.ts';
import type { AlarmState } from '../../src-main/ward/bed/alarms.ts';
import type { LiveStatus, LiveUpdate } from '../../src-main/ward/bed/live.ts';
import type { BedSummary } from '../../src-main/ward/ward.ts';
import { call } from '../bridge/bridge.ts';
import { TraceBuffer } from './trace-buffer.ts';

/** Updates come five times a second. After this long without one, the last is no longer the present. */
const STALE_MS = 2000;
/** After this much longer it is an alarm. The wait is in two parts, so that a busy window first reads what has come. */
const STALLED_MS = 1500;
/** The paper moves less than a pixel in this time. */
const TRACES_MS = 1000;
/** The widest sweep holds less than this. */
const KEPT_BEAT_SECONDS = 45;

/** A bed as the screen knows it. */
export class BedView {
  readonly id: string;
  summary: BedSummary;
  /** Undefined until the workstation has answered. */
  status = $state.raw<LiveStatus>();
  alarms = $state.raw<AlarmState>();
  /** Undefined whenever there is no fresh one, so that numerals go to dashes. */
  update = $state.raw<LiveUpdate>();
  /** Updates are due and none come, so no alarm of this bed could reach the screen. */
  isStalled = $state(false);
  #buffer = new TraceBuffer();
  /** From the feed's start. */
  traces = $state.raw(this.#buffer.traces);
  /** How far `traces` reach. */
  tracesSeconds = $state(0);
  /** The last settled beats, without the provisional ones. */
  beats = $state.raw(byHeart((): Beat[] => []));
  #staleTimer?: number;
  #tracesAtMs = 0;

  constructor(summary: BedSummary) {
    this.id = summary.id;
    this.summary = $state.raw(summary);
  }

  get label(): string {
    return this.summary.label;
  }

  get patientName(): string | undefined {
    const { patient } = this.summary;
    return patient ? patient.name || patient.hospitalId : undefined;
  }

  get hasSignal(): boolean {
    return this.status?.phase === 'preview' || this.status?.phase === 'recording';
  }

  /** The visit says twins, or a CTG monitor has a second fetal channel in use. */
  get hasTwin(): boolean {
    return this.status?.fetuses === 2 || this.update?.numerals.fhr2 !== undefined;
  }

  /** For a window that opens, or comes back, in the middle of a feed. */
  async catchUp(): Promise<void> {
    const bed = { bedId: this.id };
    this.takeStatus(await call('recording.status', bed));
    await this.readAlarms();
    const { feedId, traces } = await call('recording.traces', bed);
    if (feedId !== this.status?.feedId) return;
    this.#buffer.add(traces);
    this.traces = this.#buffer.traces;
  }

  async readAlarms(): Promise<void> {
    this.alarms = await call('alarms.state', { bedId: this.id });
  }

  takeStatus(status: LiveStatus): void {
    const isNewFeed = status.feedId !== this.status?.feedId;
    this.status = status;
    if (!isNewFeed) return;
    this.#buffer = new TraceBuffer();
    this.traces = this.#buffer.traces;
    this.tracesSeconds = 0;
    this.beats = byHeart(() => []);
    this.update = undefined;
    this.#awaitUpdate();
  }

  takeUpdate(update: LiveUpdate): void {
    if (update.feedId !== this.status?.feedId) return;
    this.update = update;
    this.#awaitUpdate();

    const recent = (heart: HeartId): Beat[] =>
      [...this.beats[heart], ...update[heart]].filter(({ seconds }) => seconds > update.nowSeconds - KEPT_BEAT_SECONDS);
    this.beats = byHeart(recent);
    this.#buffer.add(update.traces);
    if (performance.now() - this.#tracesAtMs < TRACES_MS) return;
    this.#tracesAtMs = performance.now();
    this.traces = this.#buffer.traces;
    this.tracesSeconds = update.nowSeconds;
  }

  #awaitUpdate(): void {
    clearTimeout(this.#staleTimer);
    this.isStalled = false;
    if (!this.hasSignal) return;
    this.#staleTimer = window.setTimeout(() => {
      this.update = undefined;
      this.#staleTimer = window.setTimeout(() => (this.isStalled = true), STALLED_MS);
    }, STALE_MS);
  }
}
