import { type Span, unknownTrace } from '../../../src-dsp/model/ctg.ts';
import type { ChannelChoice, DeviceSettings } from '../../../src-dsp/devices/device.ts';
import type { FetusCount } from '../../../src-dsp/model/fetus.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { DeviceLink } from '../../acquisition/device-link.ts';
import type { AnalysisServices } from '../../archive/sessions/analyst.ts';
import { auditIfPossible } from '../../platform/audit.ts';
import type { LiveDsp } from '../../platform/dsp/live-dsp.ts';
import { HeldFile } from '../../storage/held-recordings.ts';
import { heldRecording, type RecordingOptions } from './device-session.ts';
import { Guard } from './guard.ts';
import { idleStatus, type LiveStatus, type LiveTraces, type LiveUpdate } from './live.ts';
import { linkSource, type SourceOptions } from './link-source.ts';
import { Monitoring } from './monitoring.ts';

export interface ConnectOptions extends SourceOptions {
  /** Records from the very first sample, with no preview. */
  record?: RecordingOptions;
  /** Without it, as the bed has been told. */
  fetuses?: FetusCount;
}

export interface RecorderListener {
  /** It may refuse, by throwing. */
  onConnecting(settings: DeviceSettings): void;
  onStatus(status: LiveStatus): void;
  onUpdate(update: LiveUpdate): void;
  /** Five times a second from the first samples on, whatever has failed. `update` is absent where none could be made. */
  onMoment(status: LiveStatus, update: LiveUpdate | undefined): void;
  onStarted(sessionId: string): void;
  /** The device has been let go. `unaskedReason` is given where nobody asked for that. */
  onEnded(sessionId: string | null, unaskedReason?: string): void;
}

/** Each tick is one commit. It bounds both what a crash can lose and the delay to the screen. */
const TICK_MS = 100;
const TICKS_PER_UPDATE = 2;
const TICKS_PER_STATUS = 10;

/** The device that a bed previews or records, and the source of its feed. */
export class Recorder {
  /** The last update, while a device is connected. */
  latest?: LiveUpdate;
  readonly #services: AnalysisServices;
  readonly #bedId: string;
  readonly #listener: RecorderListener;
  readonly #guard: Guard;
  readonly #dsp: LiveDsp;
  #link?: DeviceLink;
  #monitoring?: Monitoring;
  #described?: Omit<LiveStatus, 'settings'>;
  #choices: readonly ChannelChoice[] = [];
  #fetuses: FetusCount = 1;
  #recordAtOnce?: RecordingOptions;
  /** Keeps the samples of `#recordAtOnce` from a crash until their session exists. */
  #heldFile?: HeldFile;
  #timer?: NodeJS.Timeout;
  #ticks = 0;
  /** It stays set while a device is swapped in a preview, so that the alarms run on. */
  #hasHadSignal = false;
  #announced = '';
  #allowClosing?: () => void;
  /** Connecting and stopping take turns, so that a port is free before it is opened again. */
  #turn: Promise<unknown> = Promise.resolve();

  constructor(services: AnalysisServices, bedId: string, listener: RecorderListener) {
    this.#services = services;
    this.#bedId = bedId;
    this.#listener = listener;
    this.#guard = new Guard(services.log);
    this.#dsp = services.dsp.live();
  }

  get status(): LiveStatus {
    const [link, monitoring, idle] = [
      this.#link,
      this.#monitoring,
      { ...idleStatus(this.#bedId), fetuses: this.#fetuses },
    ];
    if (!link) return idle;
    this.#described =
      this.#guard.run(
        'describing a bed',
        () => monitoring?.describe() ?? { ...idle, phase: 'connecting' as const, faults: link.faults },
      ) ?? this.#described;
    const described = this.#described ?? idle;
    const { fault } = this.#guard;
    const settings = { ...link.settings, channels: [...this.#choices] };
    return { ...described, settings, faults: fault ? [fault, ...described.faults] : described.faults };
  }

  /** The session's time while recording. */
  get nowSeconds(): number {
    return this.#monitoring?.feed.nowSeconds ?? 0;
  }

  traces(fromSeconds = 0): LiveTraces {
    const none = unknownTrace(0);
    return this.#monitoring?.feed.traces(fromSeconds) ?? { firstIndex: 0, fhr: none, mhr: none, uc: none };
  }

  secondHeart(fromSeconds: number): Span[] {
    return this.#monitoring?.feed.secondHeart(fromSeconds) ?? [];
  }

  /** Holds from now until the end of the visit's recording. */
  setFetuses(fetuses: FetusCount): void {
    this.#fetuses = fetuses;
    this.#monitoring?.setFetuses(fetuses);
    this.#announce();
  }

  /** Starts a preview in place of any other. It settles at once: the status tells how the search for the device goes. */
  connect(settings: DeviceSettings, options: ConnectOptions = {}): Promise<void> {
    return this.#inTurn(async () => {
      const source = await linkSource(settings, options);
      this.#refuseWhileRecording();
      this.#listener.onConnecting(settings);
      await this.#release();
      this.#link = new DeviceLink(settings, source);
      this.#choices = settings.channels ?? [];
      this.#recordAtOnce = options.record;
      this.#fetuses = options.fetuses ?? options.record?.fetuses ?? this.#fetuses;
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
    const { host, events } = this.#services;
    this.#refuseWhileRecording();
    if (!this.#monitoring) throw new InputError('No signal has come from a device yet. Connect one first.');
    const { id } = this.#monitoring.record(options);
    this.#fetuses = options.fetuses ?? this.#fetuses;
    this.#monitoring.setFetuses(this.#fetuses);
    this.#allowClosing = host.stayOpen('A recording is running.');
    this.latest = undefined;
    auditIfPossible(this.#services, 'session.recorded', { sessionId: id });
    this.#listener.onStarted(id);
    events.emit('sessions.changed', { id });
    events.emit('recording.started', { id, bedId: this.#bedId });
    this.#announce();
    return id;
  }

  /** Ends the recording, which is then analysed as a whole, or the preview. Gives the session's id, if any. */
  stop({ discardUnsaved = false } = {}, unaskedReason?: string): Promise<string | null> {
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
      const closing = this.#end(unaskedReason);
      if (sink) this.#services.log.attempt('analysing a recording', () => this.#services.analyst.start(sink.id));
      await closing;
      return sink?.id ?? null;
    });
  }

  /** A recording that ends with the program is analysed when it is next opened. */
  close(): Promise<void> {
    return this.#inTurn(() => this.#end());
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => {});
    return result;
  }

  #refuseWhileRecording(): void {
    if (this.#monitoring?.sink) throw new InputError('A recording is running. Stop it first.');
  }

  /** All but the closing of the port is done when this returns. */
  async #end(unaskedReason?: string): Promise<void> {
    if (!this.#link) return;
    const { events, log } = this.#services;
    const id = this.#monitoring?.sink?.id ?? null;
    const closing = this.#release(() => {
      log.attempt('ending a visit', () => this.#listener.onEnded(id, unaskedReason));
      if (!id) return;
      this.#fetuses = 1;
      events.emit('recording.stopped', { id, bedId: this.#bedId });
      events.emit('sessions.changed', { id });
    });
    this.#hasHadSignal = false;
    this.#dsp.release();
    await closing;
  }

  async #release(beforeAnnouncing?: () => void): Promise<void> {
    const link = this.#link;
    if (!link) return;
    clearInterval(this.#timer);
    this.#services.log.attempt('ending a recording', () => this.#monitoring?.close());
    this.#services.log.attempt('ending a recording', () => this.#discardHeld());
    this.#link = this.#monitoring = this.#described = this.latest = undefined;
    this.#allowClosing?.();
    this.#allowClosing = undefined;
    beforeAnnouncing?.();
    this.#announce();
    await link.close();
  }

  #tick(): void {
    const [link, guard] = [this.#link, this.#guard];
    if (!link) return;
    const blocks = guard.run('reading a device', () => link.poll()) ?? [];
    if (!this.#monitoring) guard.run('starting to monitor', () => this.#beginMonitoring(link));
    const monitoring = this.#monitoring;
    monitoring?.take(blocks, guard);
    guard.run('keeping the first samples', () => this.#keepHeld(link));
    const { status } = this;
    this.#announce(++this.#ticks % TICKS_PER_STATUS === 0, status);
    if (this.#hasHadSignal && this.#ticks % TICKS_PER_UPDATE === 0) {
      const update = (this.latest = guard.run('making an update', () => monitoring?.nextUpdate()));
      guard.run('judging the alarms', () => this.#listener.onMoment(status, update));
      if (update) this.#services.events.emit('live.update', update);
      if (update) this.#listener.onUpdate(update);
    }
    guard.run('ending a recording', () => this.#stopIfDue(link));
  }

  #beginMonitoring(link: DeviceLink): void {
    if (!link.device) return;
    const bed = { id: this.#bedId, dsp: this.#dsp };
    this.#monitoring = new Monitoring(this.#services, bed, link, link.device, this.#choices, this.#fetuses);
    this.#hasHadSignal = true;
    if (this.#recordAtOnce) this.start(this.#recordAtOnce);
  }

  #keepHeld(link: DeviceLink): void {
    if (this.#monitoring) return this.#monitoring.sink?.unsavedSeconds ? undefined : this.#discardHeld();
    if (!this.#recordAtOnce || this.#ticks % TICKS_PER_UPDATE !== 0) return;
    const recording = heldRecording(link, this.#choices, this.#recordAtOnce);
    if (recording) (this.#heldFile ??= new HeldFile(this.#services.dataDir)).save(recording);
  }

  #discardHeld(): void {
    this.#heldFile?.discard();
    this.#heldFile = undefined;
  }

  /** What the disk has refused so far is tried again at each tick. */
  #stopIfDue(link: DeviceLink): void {
    const monitoring = this.#monitoring;
    if (!(link.hasEnded || monitoring?.isComplete) || monitoring?.sink?.unsavedSeconds) return;
    clearInterval(this.#timer);
    void this.stop({ discardUnsaved: true }, link.hasEnded ? undefined : monitoring?.unaskedEnd);
  }

  #announce(isDue = false, status = this.status): void {
    const { phase, feedId, leadStates, electrodes, faults, settings, fetuses } = status;
    const gist = JSON.stringify([
      phase,
      feedId,
      leadStates,
      electrodes,
      faults.map(({ title }) => title),
      settings,
      fetuses,
    ]);
    if (gist === this.#announced && !isDue) return;
    this.#announced = gist;
    this.#listener.onStatus(status);
    this.#services.events.emit('live.status', status);
  }
}
