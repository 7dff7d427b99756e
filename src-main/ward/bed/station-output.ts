import { TRACE_RATE_HZ, type TraceSource } from '../../../src-dsp/model/ctg.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { steadyClock } from '../../acquisition/clock.ts';
import { BLOCK_SAMPLES, ctgBlock, RATE_MODE, TOCO_MODE } from '../../acquisition/protocols/series50/ctg-block.ts';
import { frame } from '../../acquisition/protocols/series50/frames.ts';
import { MonitorSide } from '../../acquisition/protocols/series50/monitor-side.ts';
import { series50 } from '../../acquisition/protocols/series50/protocol.ts';
import { ServedPort } from '../../acquisition/transports/served-port.ts';
import type { Log } from '../../platform/log.ts';
import type { Numeral } from './live.ts';
import type { Recorder } from './recorder.ts';

export interface OutputSettings {
  /** A serial port's path, or the tcp:// address to listen on. */
  port: string;
  baud?: number;
}

export interface OutputStatus extends OutputSettings {
  /** `waiting` until a station asks for the trace, and again once it has stopped asking. */
  state: 'sending' | 'waiting' | 'failed';
  problem?: string;
}

/** A trace has settled by then, so what is sent is what the strip keeps. */
const DELAY_SECONDS = 4;
/** The samples go out in an unbroken series unless that has drifted this far from the delay. */
const MAX_DRIFT_SECONDS = 1.5;
const TICK_MS = 50;
const RETRY_SECONDS = 2;
/** A station that polls does so every second. */
const POLL_SECONDS = 3;
const SIMULATED_NOTE = frame('N\0SIMULATED, NOT A PATIENT');

/** The protocol has no mode for an abdominal ECG, and a scalp electrode must not be claimed. */
const FETAL_MODES: Partial<Record<TraceSource, number>> = { doppler: RATE_MODE.ultrasound };
const MATERNAL_MODES: Partial<Record<TraceSource, number>> = {
  ecg: RATE_MODE.maternalEcg,
  pulse: RATE_MODE.maternalPulse,
};

const modeOf = (numeral: Numeral | undefined, modes: typeof FETAL_MODES): number =>
  !numeral?.source || numeral.sensor === null ? RATE_MODE.none : (modes[numeral.source] ?? RATE_MODE.unknown);

/** Presents a bed as a Series 50 monitor, so that a central station shows its trace. It sends nothing that names her. */
export class StationOutput {
  readonly settings: OutputSettings;
  readonly #recorder: Recorder;
  readonly #log: Log;
  readonly #onChange: () => void;
  readonly #clock = steadyClock();
  readonly #port: ServedPort;
  readonly #side: MonitorSide;
  #timer?: NodeJS.Timeout;
  #opening?: Promise<void>;
  #problem?: string;
  #retryAt = Infinity;
  #dueAt = 0;
  #polledAt = -Infinity;
  #isWriting = false;
  #next = { feedId: 0, index: 0 };
  #warnedFeedId = 0;
  #announced = '';

  constructor(settings: OutputSettings, recorder: Recorder, log: Log, onChange: () => void) {
    this.settings = settings;
    this.#recorder = recorder;
    this.#log = log;
    this.#onChange = onChange;
    this.#side = new MonitorSide({
      isSimulated: () => recorder.status.isSimulated,
      ctgBlock: () => ((this.#polledAt = this.#clock()), this.#nextBlock()),
    });
    this.#port = new ServedPort(settings.port, settings.baud ?? series50.bauds[0], {
      onConnect: () => {
        this.#warnedFeedId = 0;
        this.#port.send(this.#side.identity);
      },
      onData: (bytes) => log.attempt('answering a central station', () => this.#port.send(this.#side.receive(bytes))),
    });
  }

  get status(): OutputStatus {
    const own = { ...this.settings, port: this.#port.address };
    if (this.#problem) return { ...own, state: 'failed', problem: this.#problem };
    return { ...own, state: this.#isAsked ? 'sending' : 'waiting' };
  }

  /** Where the port cannot be had, the status says why, and it is tried again until `close`. */
  start(): Promise<void> {
    this.#timer = setInterval(() => this.#log.attempt('sending to a central station', () => this.#tick()), TICK_MS);
    return (this.#opening = this.#open());
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    await this.#opening;
    await this.#port.close();
  }

  get #isAsked(): boolean {
    return this.#port.isConnected && (this.#side.isSending || this.#clock() - this.#polledAt < POLL_SECONDS);
  }

  async #open(): Promise<void> {
    this.#retryAt = Infinity;
    try {
      await this.#port.open();
      this.#problem = undefined;
    } catch (error) {
      this.#problem = error instanceof InputError ? error.message : `${this.settings.port}: the port cannot be opened.`;
      this.#retryAt = this.#clock() + RETRY_SECONDS;
    }
  }

  #tick(): void {
    const now = this.#clock();
    if (now >= this.#retryAt) this.#opening = this.#open();
    const gist = JSON.stringify(this.status);
    if (gist !== this.#announced) this.#onChange();
    this.#announced = gist;
    if (now < this.#dueAt || !this.#isAsked) return;

    const { settings, isSimulated, feedId } = this.#recorder.status;
    const period = 1 / (settings?.speed ?? 1);
    // Seconds that were missed are not made up: a station takes each block for the present.
    this.#dueAt = (now - this.#dueAt < period ? this.#dueAt : now) + period;
    if (isSimulated && feedId !== this.#warnedFeedId) this.#port.send(SIMULATED_NOTE);
    this.#warnedFeedId = feedId;
    if (!this.#side.isSending || this.#isWriting) return;
    const block = frame(this.#nextBlock());
    this.#isWriting = true;
    void this.#port.write(block).then(() => (this.#isWriting = false));
  }

  #nextBlock(): Buffer {
    const { latest, nowSeconds } = this.#recorder;
    if (!latest) return ctgBlock({});
    const wanted = Math.floor((nowSeconds - DELAY_SECONDS) * TRACE_RATE_HZ) - BLOCK_SAMPLES;
    const { feedId, index: expected } = this.#next;
    const isInStep = feedId === latest.feedId && Math.abs(expected - wanted) <= MAX_DRIFT_SECONDS * TRACE_RATE_HZ;
    const index = isInStep ? expected : wanted;
    this.#next = { feedId: latest.feedId, index: index + BLOCK_SAMPLES };

    const traces = this.#recorder.traces(Math.max(0, index) / TRACE_RATE_HZ);
    const read = (trace: Float32Array | undefined, otherwise = NaN): number[] =>
      Array.from({ length: BLOCK_SAMPLES }, (_, i) => {
        const value = trace?.[index + i - traces.firstIndex] ?? NaN;
        return Number.isNaN(value) ? otherwise : value;
      });
    const { fhr, fhr2, mhr, uc } = latest.numerals;
    // A trace made from the uterus's own signal is smoothed, and so may not reach this far yet.
    const smoothedUc = uc.source === 'toco' ? NaN : (uc.value ?? NaN);
    return ctgBlock({
      fhr: { values: read(traces.fhr), mode: modeOf(fhr, FETAL_MODES) },
      fhr2: { values: read(traces.fhr2), mode: modeOf(fhr2, FETAL_MODES) },
      mhr: { values: read(traces.mhr), mode: modeOf(mhr, MATERNAL_MODES) },
      toco: { values: read(traces.uc, smoothedUc), mode: TOCO_MODE.external },
    });
  }
}
