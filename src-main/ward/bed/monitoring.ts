import type { LeadState } from '../../../src-dsp/model/detection.ts';
import type { ChannelChoice, DeviceChannel } from '../../../src-dsp/devices/device.ts';
import type { Fault } from '../../../src-dsp/model/fault.ts';
import type { FetusCount } from '../../../src-dsp/model/fetus.ts';
import { MAX_RECORDING_SECONDS } from '../../../src-dsp/model/limits.ts';
import { sampleIndexAt } from '../../../src-dsp/model/signal-source.ts';
import type { SampleBlock } from '../../acquisition/blocks.ts';
import type { DeviceFacts, DeviceLink } from '../../acquisition/device-link.ts';
import { lowRateFault } from '../../acquisition/rate-faults.ts';
import type { LiveDsp } from '../../platform/dsp/live-dsp.ts';
import type { Platform } from '../../platform/platform.ts';
import type { LiveStatus, LiveUpdate } from './live.ts';
import { deviceSession, isSimulated, type RecordingOptions, withChoices } from './device-session.ts';
import type { Guard } from './guard.ts';
import { History } from './history.ts';
import { backlogFault, countsSince, lossFault, NO_COUNTS } from './link-report.ts';
import { LiveAnalysis } from './live-analysis.ts';
import { Feed } from './feed.ts';
import { FRESH_SECONDS } from './numerals.ts';
import { SessionSink } from './session-sink.ts';
import { timeLimitFault, timeLimitReason } from './time-limit.ts';

/** Once the clock is this far past the newest sample, the feed's present follows the clock. */
const OVERDUE_SECONDS = 1;
/** A loss stays on show for this long. */
const LOSS_SHOWN_SECONDS = 30;
/** With the sample rate wrong by more than this, an alarm is not enough: no rate is shown. */
const MAX_RATE_ERROR = 0.1;
/** The clock time that passes between a sample and the engine's answer, which counts when a replay runs fast. */
const ROUND_TRIP_SECONDS = 0.5;
const LASTING_FAULTS: Fault['kind'][] = ['wrong-rate', 'low-rate', 'twin-offset', 'twin-places'];

/** A device whose samples flow: they go to the session first, if there is one, then to the screen and the engine. */
export class Monitoring {
  feed: Feed;
  sink?: SessionSink;
  /** What to tell when the recording is complete, where its length is the limit and not a choice. */
  unaskedEnd?: string;
  readonly #services: Platform;
  readonly #bed: { id: string; dsp: LiveDsp };
  readonly #link: DeviceLink;
  readonly #device: DeviceFacts;
  readonly #history: History;
  readonly #speed: number;
  #countsAtStart = NO_COUNTS;
  /** The deliveries with the rates withheld less those without: a brief fault must not blank a whole session. */
  #withheldBalance = 0;
  #lastLoss = { count: 0, seconds: -Infinity };
  /** The faults that say something lasting about the samples, to be kept with the session. */
  readonly #lasting = new Map<Fault['kind'], string>();

  constructor(
    services: Platform,
    bed: { id: string; dsp: LiveDsp },
    link: DeviceLink,
    device: DeviceFacts,
    choices: readonly ChannelChoice[],
    fetuses: FetusCount,
  ) {
    this.#services = services;
    this.#bed = bed;
    this.#link = link;
    this.#device = device;
    this.#history = new History(device.channels);
    this.#speed = link.settings.speed ?? 1;
    this.feed = this.#analyse(choices, fetuses);
  }

  /** The recording has reached its length, by its samples or, where none come, by the clock. */
  get isComplete(): boolean {
    if (!this.sink) return false;
    const endSeconds = this.feed.originSeconds + this.sink.limitSeconds;
    const hasAll = this.#history.ends.every((end, c) => end >= sampleIndexAt(this.feed.channels[c].rateHz, endSeconds));
    return hasAll || (!this.#link.isDraining && this.#presentSeconds > endSeconds + FRESH_SECONDS * this.#speed);
  }

  /** A monitor may give its name after its first samples. */
  get #facts(): DeviceFacts {
    return this.#link.device ?? this.#device;
  }

  get #presentSeconds(): number {
    const [stored, expected] = [this.#history.seconds, this.#link.nowSeconds];
    return expected - stored > OVERDUE_SECONDS * this.#speed && !this.#link.hasEnded ? expected : stored;
  }

  setChannels(choices: readonly ChannelChoice[]): void {
    this.feed.analysis.close();
    this.feed = this.#analyse(choices, this.feed.analysis.fetuses);
  }

  setFetuses(fetuses: FetusCount): void {
    this.feed.analysis.setFetuses(fetuses);
    if (!this.sink || this.sink.fetuses === fetuses) return;
    this.sink.fetuses = fetuses;
    this.sink.flush();
  }

  /** The session begins at the last whole second, so that the engine goes on as it is. */
  record(options: RecordingOptions): SessionSink {
    const { seconds = Infinity, maxSeconds = MAX_RECORDING_SECONDS } = options;
    const { channels, analysis } = this.feed;
    const feed = this.#feedFromNow(channels, analysis);
    const sink = new SessionSink(this.#services, {
      ...deviceSession(this.#link, this.#facts, options, feed.startedAt),
      channels,
      originSeconds: feed.originSeconds,
      limitSeconds: Math.min(seconds, maxSeconds),
      leads: analysis.leads,
    });
    this.feed = feed;
    this.sink = sink;
    if (seconds > maxSeconds) this.unaskedEnd = timeLimitReason(maxSeconds);
    if (this.#history.seconds > 0) this.#countsAtStart = this.#link.counts;
    this.#lasting.clear();
    this.#withheldBalance = 0;
    this.#history.readOlder = (...stretch) => sink.read(...stretch);
    for (const block of this.#history.blocks) sink.add(block);
    return sink;
  }

  take(blocks: readonly SampleBlock[], guard: Guard): void {
    const { feed, sink } = this;
    const { events } = this.#services;
    guard.run('storing samples', () => blocks.forEach((block) => sink?.add(block)));
    guard.run('storing notes', () => this.#takeNotes());
    guard.run('storing results', () => feed.collectResults().forEach((results) => sink?.addResults(results)));
    sink?.flush();
    guard.run('keeping samples', () => blocks.forEach((block) => this.#history.add(block)));
    guard.run('drawing samples', () => {
      for (const block of blocks)
        events.emit('live.waves', { bedId: this.#bed.id, feedId: feed.id, waves: feed.waves(block) });
    });
    guard.run('feeding the engine', () => {
      feed.advance(this.#presentSeconds);
      feed.analysis.feed();
    });
    guard.run('noting faults', () => this.#noteFaults());
  }

  nextUpdate(): LiveUpdate {
    const lagSeconds = FRESH_SECONDS + ROUND_TRIP_SECONDS * Math.max(0, this.#speed - 1);
    const update = this.feed.nextUpdate(this.sink?.id ?? null, this.#presentSeconds - lagSeconds, this.#link.sensors);
    return { bedId: this.#bed.id, ...update };
  }

  describe(): Omit<LiveStatus, 'settings'> {
    const { id: feedId, startedAt, channels, analysis } = this.feed;
    const { electrodes, rateRatio } = this.#link;
    const isFlowing = this.#presentSeconds - this.#history.seconds < FRESH_SECONDS * this.#speed;
    const off = electrodes.filter(({ isOff }) => isOff).map(({ name }) => name);
    const leadStates = analysis.leads.map((c, lead): LeadState | null => {
      if (!isFlowing) return null;
      return channels[c].electrodes.some((name) => off.includes(name))
        ? 'off'
        : (analysis.quality?.leadStates[lead] ?? null);
    });
    return {
      bedId: this.#bed.id,
      phase: this.sink ? 'recording' : 'preview',
      feedId,
      sessionId: this.sink?.id ?? null,
      startedAt,
      fetuses: analysis.fetuses,
      deviceName: this.#facts.name,
      isSimulated: isSimulated(this.#link, this.#facts),
      channels,
      leads: analysis.leads,
      leadStates,
      electrodes,
      measuredRateHz: rateRatio === undefined ? null : rateRatio * channels[0].rateHz,
      counts: this.#counts(),
      faults: this.#faults(),
    };
  }

  /** Ends the session, if there is one. A device that was lost at the end leaves a last gap. */
  close(): void {
    const { feed, sink } = this;
    feed.analysis.close();
    if (!sink) return;
    for (const block of this.#link.drain()) {
      sink.add(block);
      this.#history.add(block);
    }
    this.#takeNotes();
    const warnings = [...this.#lasting.values(), lossFault(this.#counts())?.message];
    const endSeconds = Math.min(this.#presentSeconds, feed.originSeconds + sink.limitSeconds);
    if (endSeconds > this.#history.seconds) {
      const firstSamples = feed.channels.map(({ rateHz }, c) =>
        Math.max(this.#history.ends[c], sampleIndexAt(rateHz, endSeconds)),
      );
      sink.add({ firstSamples, counts: firstSamples.map(() => new Int32Array()) });
      warnings.push(`The device sent nothing for the last ${(endSeconds - this.#history.seconds).toFixed(1)} s.`);
    }
    sink.flush(true);
    if (sink.unsavedSeconds > 0) warnings.push(`The last ${Math.ceil(sink.unsavedSeconds)} s could not be saved.`);
    sink.finish(warnings.filter((warning) => warning !== undefined));
  }

  #takeNotes(): void {
    for (const note of this.#link.takeNotes()) this.sink?.addMark({ ...note, operator: this.#facts.name });
  }

  #analyse(choices: readonly ChannelChoice[], fetuses: FetusCount): Feed {
    const channels = withChoices(this.#device.channels, choices);
    return this.#feedFromNow(
      channels,
      new LiveAnalysis(
        { log: this.#services.log, dsp: this.#bed.dsp },
        this.#history,
        channels,
        Math.floor(this.#history.seconds),
        fetuses,
      ),
    );
  }

  #feedFromNow(channels: DeviceChannel[], analysis: LiveAnalysis): Feed {
    const originSeconds = Math.floor(this.#history.seconds);
    const startedAt = Math.round(Date.now() - ((this.#link.nowSeconds - originSeconds) * 1000) / this.#speed);
    return new Feed(channels, analysis, originSeconds, startedAt);
  }

  #counts(): LiveStatus['counts'] {
    return countsSince(this.#link.counts, this.#countsAtStart);
  }

  #faults(): Fault[] {
    const lead = this.feed.channels.find(({ role }) => role === 'abdominal');
    const isLossRecent = this.#history.seconds - this.#lastLoss.seconds < LOSS_SHOWN_SECONDS;
    return [
      this.sink?.fault,
      ...this.#link.faults,
      this.#link.isDraining ? backlogFault(this.#presentSeconds - this.#history.seconds) : undefined,
      lead && lowRateFault(lead.rateHz),
      this.feed.analysis.fault(this.#speed),
      ...this.feed.analysis.twinFaults(),
      this.sink && this.unaskedEnd ? timeLimitFault(this.sink.limitSeconds, this.feed.nowSeconds) : undefined,
      isLossRecent ? lossFault(this.#counts()) : undefined,
    ].filter((fault) => fault !== undefined);
  }

  #noteFaults(): void {
    const { gaps, badFrames } = this.#link.counts;
    if (gaps + badFrames > this.#lastLoss.count)
      this.#lastLoss = { count: gaps + badFrames, seconds: this.#history.seconds };
    const faults = this.#faults();
    const rateError = Math.abs((this.#link.rateRatio ?? 1) - 1);
    this.feed.isWithheld = rateError > MAX_RATE_ERROR && faults.some(({ kind }) => kind === 'wrong-rate');
    if (this.#link.rateRatio !== undefined) this.#withheldBalance += this.feed.isWithheld ? 1 : -1;
    if (this.sink) this.sink.isMistimed = this.#withheldBalance > 0;
    for (const { kind, message } of faults) {
      if (LASTING_FAULTS.includes(kind)) this.#lasting.set(kind, message);
    }
  }
}
