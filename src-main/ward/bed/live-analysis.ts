import { rateTrace } from '../../../src-dsp/trace/rates.ts';
import { withStretches } from '../../../src-dsp/trace/series.ts';
import type { EngineUpdate } from '../../../src-dsp/engine/types.ts';
import type { Channel, ChannelRole } from '../../../src-dsp/model/channel.ts';
import { isCoincident } from '../../../src-dsp/model/coincidence.ts';
import {
  type SourcedTraces,
  type Span,
  TRACE_RATE_HZ,
  traceLength,
  type TraceSource,
} from '../../../src-dsp/model/ctg.ts';
import type { Beat, SecondQuality } from '../../../src-dsp/model/detection.ts';
import type { Fault } from '../../../src-dsp/model/fault.ts';
import { byHeart, type FetusCount, FETUSES, HEART_IDS, type HeartId } from '../../../src-dsp/model/fetus.ts';
import { MAX_ECG_RATE_HZ, MIN_ECG_RATE_HZ } from '../../../src-dsp/model/limits.ts';
import { SENSOR_TRENDS, type SensorTrend } from '../../../src-dsp/model/sensors.ts';
import type { TrendName, TrendsUpdate } from '../../../src-dsp/sensors/live-trends.ts';
import type { LiveTraces, LiveUpdate, Numeral } from './live.ts';
import { Follower, type FollowerServices } from './follower.ts';
import type { History } from './history.ts';
import { presentRate } from './numerals.ts';
import { type Results, ResultsSplicer, shiftResults } from './results.ts';
import { TraceStore } from './trace-store.ts';
import { secondHeartFault, TWIN_PLACES_FAULT } from './twin-faults.ts';
import { TwinPlaces } from './twin-places.ts';

type TraceName = TrendName | HeartId;

/** The engine has found both hearts again after this long; the uterus's resting level takes minutes. */
const WARM_UP_SECONDS = { engine: 30, trends: 600 };
const KEPT_BEATS = 8;
/** The slow traces come once a second, and the uterine one is smoothed, so their newest value is older than a beat. */
const EXTRA_AGE_SECONDS = { rate: 0.5, uc: 5 };
/** The engine is said to be behind when it lags the samples by this much. The numerals are blank by then. */
const BEHIND_SECONDS = 4;
/** A restart stays on show for this long, to explain the dashes that it caused. */
const RESTART_SHOWN_MS = 30_000;
/** A further fetal heart is seen on and off, so the warning outlasts it by this long. */
const SECOND_HEART_SHOWN_SECONDS = 120;
/** Long enough for someone who looks in now and then. */
const UNSURE_PLACES_SHOWN_SECONDS = 900;

/** Where each rate comes from, in order of preference. */
const ORIGINS: Record<'fhr' | 'mhr', [TraceName, TraceSource][]> = {
  fhr: [
    ['fetal', 'ecg'],
    ['recordedFhr', 'monitor'],
    ['doppler', 'doppler'],
  ],
  mhr: [
    ['maternal', 'ecg'],
    ['recordedMhr', 'monitor'],
    ['pulse', 'pulse'],
  ],
};

const isLead = ({ role, rateHz }: Channel): boolean =>
  (role === 'abdominal' || role === 'thoracic') && rateHz >= MIN_ECG_RATE_HZ && rateHz <= MAX_ECG_RATE_HZ;

/** Beats, traces and numerals for one choice of the channels' roles. Its times are the connection's. */
export class LiveAnalysis {
  readonly leads: number[];
  /** Of the newest second that has been judged. */
  quality?: SecondQuality;
  ucNote: string | null = null;
  /** Where the leads hold a fetal heart that is not followed. */
  secondHeart: Span[] = [];
  readonly #history: History;
  readonly #channels: readonly Channel[];
  readonly #followers: (Follower<'recording.engine'> | Follower<'recording.trends'>)[] = [];
  readonly #splicer: ResultsSplicer;
  readonly #traces = new Map<TraceName, TraceStore>();
  readonly #places = new TwinPlaces();
  readonly #settled = byHeart((): Beat[] => []);
  #provisional = byHeart((): Beat[] => []);
  #fetuses: FetusCount;
  /** The engine's, which lags a change by a message. */
  #followedFetuses: FetusCount = 1;
  #fetusesSetAtSeconds = 0;
  #results: Results[] = [];
  #fetalEcgCount = 0;
  #trendsEnd = 0;
  #hasSecondRate = false;
  #changedIndex = Infinity;
  #ucSource: TraceSource | null = null;

  constructor(
    services: FollowerServices,
    history: History,
    channels: readonly Channel[],
    startSeconds: number,
    fetuses: FetusCount,
  ) {
    this.#fetuses = fetuses;
    this.#history = history;
    this.#channels = channels;
    this.#splicer = new ResultsSplicer(startSeconds);
    this.leads = [...channels.keys()].filter((c) => isLead(channels[c]));
    if (this.leads.some((c) => channels[c].role === 'abdominal'))
      for (const fetus of FETUSES) this.#traces.set(fetus, new TraceStore());
    if (this.leads.length) {
      this.#traces.set('maternal', new TraceStore());
      this.#followers.push(
        new Follower(services, history, {
          stream: 'recording.engine',
          channels: new Map(this.leads.map((c) => [c, channels[c]])),
          fetuses: () => this.#fetuses,
          startSeconds,
          warmUpSeconds: WARM_UP_SECONDS.engine,
          stepSeconds: 0.05,
          skipsOutages: true,
          onOpen: () => {
            this.#fetalEcgCount = 0;
            this.#followedFetuses = this.#fetuses;
            this.#splicer.cut();
            this.#places.restart();
          },
          onReply: (update, zeroSeconds) => this.#takeBeats(update, zeroSeconds),
        }),
      );
    }
    this.#followers.push(
      new Follower(services, history, {
        stream: 'recording.trends',
        channels: new Map(channels.entries()),
        fetuses: () => this.#fetuses,
        startSeconds,
        warmUpSeconds: WARM_UP_SECONDS.trends,
        stepSeconds: 1,
        onReply: (update, zeroSeconds) => this.#takeTrends(update, zeroSeconds),
      }),
    );
  }

  /** A sensor gives a rate only where the device has no lead for that heart, and then for the whole feed. */
  get sources(): SourcedTraces['sources'] {
    return { fhr: this.#originOf('fhr')?.[1] ?? null, mhr: this.#originOf('mhr')?.[1] ?? null, uc: this.#ucSource };
  }

  get fetuses(): FetusCount {
    return this.#fetuses;
  }

  setFetuses(fetuses: FetusCount): void {
    if (fetuses === this.#fetuses) return;
    this.#fetuses = fetuses;
    this.#fetusesSetAtSeconds = this.#history.seconds;
    this.#changedIndex = 0;
    // That heart now has a trace, whose empty start tells that it was not followed.
    if (fetuses === 2) this.secondHeart = [];
    if (this.leads.length) this.#followers[0].reopen();
  }

  feed(): void {
    for (const follower of this.#followers) void follower.feed();
  }

  close(): void {
    for (const follower of this.#followers) follower.close();
  }

  /** What the engine has given since the last call. */
  takeResults(): Results[] {
    return this.#results.splice(0);
  }

  /** The earliest time at which a trace has changed since the last call; Infinity where none has. */
  takeChangedSeconds(): number {
    const seconds = this.#changedIndex / TRACE_RATE_HZ;
    this.#changedIndex = Infinity;
    return seconds;
  }

  traces(firstIndex: number, length: number): Omit<LiveTraces, 'firstIndex'> {
    const read = (name?: TraceName): Float32Array =>
      ((name && this.#traces.get(name)) ?? new TraceStore()).read(firstIndex, length);
    const [fhr, mhr, uc] = [this.#originOf('fhr')?.[0], this.#originOf('mhr')?.[0], 'uc' as const].map(read);
    return { fhr, mhr, uc, ...(this.#hasSecondTrace && { fhr2: read(this.#secondOrigin) }) };
  }

  /** Nothing is shown that is older than `freshFromSeconds`. `sensors` is the link's. */
  numerals(
    freshFromSeconds: number,
    sensors: readonly (string | null)[],
  ): Pick<LiveUpdate, 'numerals' | 'secondOpinions'> {
    const { sources } = this;
    const maternalRates = ORIGINS.mhr.map(([name]) => this.#present(name, freshFromSeconds));
    const valueOf = (name?: TraceName): number | null => {
      const value = name ? this.#present(name, freshFromSeconds) : null;
      // A Doppler probe also hears the mother's vessels.
      const mayBeHers = maternalRates.some((bpm) => bpm && value && isCoincident(bpm - value));
      return name?.startsWith('doppler') && mayBeHers ? null : value;
    };
    const [fhr, mhr] = [this.#originOf('fhr')?.[0], this.#originOf('mhr')?.[0]];
    const sensorOf = (wanted: ChannelRole, place = 0): Pick<Numeral, 'sensor'> => {
      const sensor = sensors.filter((_, c) => this.#channels[c].role === wanted).at(place);
      return sensor === undefined ? {} : { sensor };
    };
    const fhr2: Numeral = { value: valueOf(this.#secondOrigin), source: sources.fhr, ...sensorOf('fhr', 1) };
    return {
      numerals: {
        fhr: { value: valueOf(fhr), source: sources.fhr, ...sensorOf('fhr') },
        mhr: { value: valueOf(mhr), source: sources.mhr, ...sensorOf('mhr') },
        uc: { value: valueOf('uc'), source: sources.uc, ...sensorOf('toco') },
        ...((this.#hasSecondTrace || fhr2.sensor) && { fhr2 }),
      },
      secondOpinions: (Object.keys(SENSOR_TRENDS) as SensorTrend[])
        .filter((trend) => this.#traces.has(trend) && ![fhr, mhr].includes(trend))
        .map((trend) => ({ trend, value: valueOf(trend) })),
    };
  }

  fault(speed: number): Fault | undefined {
    const [first] = this.#followers;
    const isBehind = this.#history.seconds - first.reachedSeconds > BEHIND_SECONDS * speed;
    const hasRestarted = this.#followers.some(({ failedAtMs }) => performance.now() - failedAtMs < RESTART_SHOWN_MS);
    if (isBehind) {
      return {
        kind: 'analysis',
        severity: 'alarm',
        title: 'Signal processing has stopped',
        message:
          "Pinard's signal processing has hung or fallen behind. No sample is lost, but there are no rates until it has caught up.",
      };
    }
    if (!hasRestarted) return undefined;
    const message = "Pinard's signal processing stopped, and was started again. No sample was lost.";
    return { kind: 'analysis', severity: 'warning', title: 'Signal processing was restarted', message };
  }

  twinFaults(): Fault[] {
    const { seconds } = this.#history;
    const seenAfterSeconds = Math.max(this.#fetusesSetAtSeconds, seconds - SECOND_HEART_SHOWN_SECONDS);
    const isSeen = (this.secondHeart.at(-1)?.end ?? 0) > seenAfterSeconds;
    const isUnsure = seconds - (this.#places.unsureAtSeconds ?? -Infinity) < UNSURE_PLACES_SHOWN_SECONDS;
    return [
      ...(isSeen ? [secondHeartFault(this.#fetuses)] : []),
      ...(isUnsure && this.#fetuses === 2 ? [TWIN_PLACES_FAULT] : []),
    ];
  }

  /** Both twins come from one kind of sensor, or one heart could be drawn twice. */
  get #secondOrigin(): TraceName {
    return this.sources.fhr === 'monitor' ? 'recordedFhr2' : 'fetal2';
  }

  get #hasSecondTrace(): boolean {
    return this.#fetuses === 2 || (this.#hasSecondRate && this.sources.fhr === 'monitor');
  }

  #originOf(trace: 'fhr' | 'mhr'): [TraceName, TraceSource] | undefined {
    return ORIGINS[trace].find(([name]) => this.#traces.has(name));
  }

  #present(name: TraceName, freshFromSeconds: number): number | null {
    if (name === 'fetal' || name === 'fetal2' || name === 'maternal') {
      return presentRate([...this.#settled[name], ...this.#provisional[name]], freshFromSeconds);
    }
    const fromSeconds = freshFromSeconds - EXTRA_AGE_SECONDS[name === 'uc' ? name : 'rate'];
    return this.#traces.get(name)?.latest(traceLength(fromSeconds), this.#trendsEnd) ?? null;
  }

  #write(name: TraceName, firstIndex: number, values: Float32Array): void {
    const store = this.#traces.get(name) ?? new TraceStore();
    this.#traces.set(name, store);
    store.write(firstIndex, values);
    this.#hasSecondRate ||= name === 'recordedFhr2' && values.some(Number.isFinite);
    this.#changedIndex = Math.min(this.#changedIndex, firstIndex);
  }

  #takeBeats(update: EngineUpdate, zeroSeconds: number): void {
    const shifted = shiftResults({ ...update, fetalEcgStart: this.#fetalEcgCount }, zeroSeconds);
    const results = this.#splicer.splice(this.#places.place(shifted, this.#followedFetuses));
    this.#fetalEcgCount += update.fetalEcg.length;
    this.#results.push(results);
    this.quality = results.quality.at(-1) ?? this.quality;
    this.#provisional = {
      fetal: results.provisionalFetal,
      fetal2: results.provisionalFetal2,
      maternal: results.provisionalMaternal,
    };
    // An engine that is warming up again tells of stretches that are known.
    const knownSeconds = this.secondHeart.at(-1)?.end ?? 0;
    const news = results.secondHeart.filter(({ endSeconds }) => endSeconds > knownSeconds);
    if (this.#followedFetuses === this.#fetuses) this.secondHeart = withStretches(this.secondHeart, news);
    for (const heart of HEART_IDS) {
      if (results[heart].length === 0 || !this.#traces.has(heart)) continue;
      const beats = [...this.#settled[heart].slice(results[heart][0].follows ? -1 : Infinity), ...results[heart]];
      const [from, to] = [beats[0], beats[beats.length - 1]].map(({ seconds }) => traceLength(seconds));
      this.#write(heart, from, rateTrace(beats, to - from, from));
      this.#settled[heart] = [...this.#settled[heart], ...results[heart]].slice(-KEPT_BEATS);
    }
  }

  #takeTrends({ pieces, ucSource, ucNote }: TrendsUpdate, zeroSeconds: number): void {
    const zeroIndex = zeroSeconds * TRACE_RATE_HZ;
    const end = zeroIndex + pieces[0].firstIndex + pieces[0].values.length;
    // A stream that is warming up again knows less than the one before it did.
    if (end < this.#trendsEnd) return;
    this.#trendsEnd = end;
    this.#ucSource = ucSource;
    this.ucNote = ucNote;
    for (const { name, firstIndex, values } of pieces) this.#write(name, zeroIndex + firstIndex, values);
  }
}
