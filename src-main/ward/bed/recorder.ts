import { unknownTrace } from '../../../src-dsp/model/ctg.ts';
import type { ChannelChoice, DeviceSettings } from '../../../src-dsp/devices/device.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { DeviceLink } from '../../acquisition/device-link.ts';
import type { AnalysisServices } from '../../archive/sessions/analyst.ts';
import { audit } from '../../platform/audit.ts';
import type { LiveStatus, LiveTraces, LiveUpdate } from './live.ts';
import { NO_COUNTS } from './link-report.ts';
import { linkSource, type SourceOptions } from './link-source.ts';
import { Monitoring, type RecordingOptions } from './monitoring.ts';

export interface ConnectOptions extends SourceOptions {
  /** Records from the very first sample, with no preview. */
  record?: RecordingOptions;
}

/** Each tick is one commit. It bounds both what a crash can lose and the delay to the screen. */
const TICK_MS = 100;
const TICKS_PER_UPDATE = 2;
const TICKS_PER_STATUS = 10;

const IDLE: LiveStatus = {
  phase: 'idle',
  feedId: 0,
  sessionId: null,
  startedAt: null,
  settings: null,
  deviceName: '',
  channels: [],
  leads: [],
  leadStates: [],
  electrodes: [],
  measuredRateHz: null,
  counts: NO_COUNTS,
  faults: [],
};

/** The one device that a workstation previews or records, and the source of the live feed. */
export class Recorder {
  /** The last update, while a device is connected. */
  latest?: LiveUpdate;
  readonly #services: AnalysisServices;
  #link?: DeviceLink;
  #monitoring?: Monitoring;
  #choices: readonly ChannelChoice[] = [];
  #recordAtOnce?: RecordingOptions;
  #timer?: NodeJS.Timeout;
  #ticks = 0;
  #announced = '';
  #allowClosing?: () => void;
  /** Connecting and stopping take turns, so that a port is free before it is opened again. */
  #turn: Promise<unknown> = Promise.resolve();

  constructor(services: AnalysisServices) {
    this.#services = services;
  }

  get status(): LiveStatus {
    if (!this.#link) return IDLE;
    const settings = { ...this.#link.settings, channels: [...this.#choices] };
    if (this.#monitoring) return { ...this.#monitoring.describe(), settings };
    return { ...IDLE, phase: 'connecting', settings, faults: this.#link.faults };
  }

  /** The session's time while recording. */
  get nowSeconds(): number {
    return this.#monitoring?.feed.nowSeconds ?? 0;
  }

  traces(fromSeconds = 0): LiveTraces {
    const none = unknownTrace(0);
    return this.#monitoring?.feed.traces(fromSeconds) ?? { firstIndex: 0, fhr: none, mhr: none, uc: none };
  }

  /** Starts a preview in place of any other. It settles at once: the status tells how the search for the device goes. */
  connect(settings: DeviceSettings, options: ConnectOptions = {}): Promise<void> {
    return this.#inTurn(async () => {
      const source = await linkSource(settings, options);
      this.#refuseWhileRecording();
      await this.#disconnect();
      this.#link = new DeviceLink(settings, source);
      this.#choices = settings.channels ?? [];
      this.#recordAtOnce = options.record;
      this.#timer = setInterval(() => this.#tick(), TICK_MS);
      this.#announce();
    });
  }

  /** Names the channels and gives them roles, and starts the preview's engine afresh. */
  setChannels(choices: readonly ChannelChoice[]): void {
    this.#refuseWhileRecording();
    // The scales were applied as the device was connected, and stay.
    const before = this.#link?.settings.channels ?? [];
    const length = Math.max(before.length, choices.length);
    this.#choices = Array.from({ length }, (_, c) => ({ ...choices[c], microvolts: before[c]?.microvolts }));
    this.#monitoring?.setChannels(choices);
    this.latest = undefined;
    this.#announce();
  }

  /** Turns the preview into a recording, and gives the session's id. */
  start(options: RecordingOptions = {}): string {
    this.#refuseWhileRecording();
    if (!this.#monitoring) throw new InputError('No signal has come from a device yet. Connect one first.');
    const { id } = this.#monitoring.record(options);
    this.#allowClosing = this.#services.host.stayOpen('A recording is running.');
    this.latest = undefined;
    this.#attempt('auditing a recording', () => audit(this.#services, 'session.recorded', { sessionId: id }));
    this.#services.events.emit('sessions.changed', { id });
    this.#services.events.emit('recording.started', { id });
    this.#announce();
    return id;
  }

  /** Ends the recording, which is then analysed as a whole, or the preview. Gives the session's id, if any. */
  stop({ discardUnsaved = false } = {}): Promise<string | null> {
    return this.#inTurn(async () => {
      if (this.#recordAtOnce && !this.#monitoring) {
        this.#link?.stopMeasuring();
        this.#tick();
      }
      const sink = this.#monitoring?.sink;
      sink?.flush(true);
      if (sink?.unsavedSeconds && !discardUnsaved) {
        throw new InputError(
          `The last ${Math.ceil(sink.unsavedSeconds)} s are not on the disk yet. Free some space, then stop.`,
        );
      }
      const closing = this.#disconnect();
      if (sink) this.#attempt('analysing a recording', () => this.#services.analyst.start(sink.id));
      await closing;
      return sink?.id ?? null;
    });
  }

  /** A recording that ends with the program is analysed when it is next opened. */
  close(): Promise<void> {
    return this.#inTurn(() => this.#disconnect());
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => {});
    return result;
  }

  #refuseWhileRecording(): void {
    if (this.#monitoring?.sink) throw new InputError('A recording is running. Stop it first.');
  }

  #attempt(what: string, work: () => unknown): void {
    try {
      work();
    } catch (error) {
      this.#services.log.error(what, error);
    }
  }

  /** All but the closing of the port is done when this returns. */
  async #disconnect(): Promise<void> {
    const link = this.#link;
    if (!link) return;
    const id = this.#monitoring?.sink?.id;
    clearInterval(this.#timer);
    this.#attempt('ending a recording', () => this.#monitoring?.close());
    this.#link = this.#monitoring = this.latest = undefined;
    this.#allowClosing?.();
    this.#allowClosing = undefined;
    if (id) {
      this.#services.events.emit('recording.stopped', { id });
      this.#services.events.emit('sessions.changed', { id });
    }
    this.#announce();
    await link.close();
  }

  #tick(): void {
    this.#attempt('recording', () => this.#link && this.#poll(this.#link));
  }

  #poll(link: DeviceLink): void {
    const blocks = link.poll();
    if (!this.#monitoring && link.device) {
      this.#monitoring = new Monitoring(this.#services, link, link.device, this.#choices);
      if (this.#recordAtOnce) this.#attempt('starting a recording', () => this.start(this.#recordAtOnce));
    }
    const monitoring = this.#monitoring;
    monitoring?.take(blocks);
    this.#announce(++this.#ticks % TICKS_PER_STATUS === 0);
    if (monitoring && this.#ticks % TICKS_PER_UPDATE === 0) {
      this.latest = monitoring.nextUpdate();
      this.#services.events.emit('live.update', this.latest);
    }
    if (link.hasEnded || monitoring?.isComplete) this.#stopIfSaved(link);
  }

  /** What the disk has refused so far is tried again at each tick. */
  #stopIfSaved(link: DeviceLink): void {
    if (this.#link !== link || this.#monitoring?.sink?.unsavedSeconds) return;
    clearInterval(this.#timer);
    void this.stop({ discardUnsaved: true });
  }

  #announce(isDue = false): void {
    const { status } = this;
    const { phase, feedId, leadStates, electrodes, faults, settings } = status;
    const gist = JSON.stringify([phase, feedId, leadStates, electrodes, faults.map(({ title }) => title), settings]);
    if (gist === this.#announced && !isDue) return;
    this.#announced = gist;
    this.#services.events.emit('live.status', status);
  }
}
