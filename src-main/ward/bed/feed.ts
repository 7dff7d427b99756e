import { type Span, TRACE_RATE_HZ, traceLength } from '../../../src-dsp/model/ctg.ts';
import type { DeviceChannel } from '../../../src-dsp/devices/device.ts';
import { byHeart } from '../../../src-dsp/model/fetus.ts';
import { sampleIndexAt } from '../../../src-dsp/model/signal-source.ts';
import type { SampleBlock } from '../../acquisition/blocks.ts';
import type { LiveTraces, LiveUpdate, LiveWave } from './live.ts';
import type { LiveAnalysis } from './live-analysis.ts';
import { type Results, ResultsSplicer, shiftResults } from './results.ts';
import { waveMaker } from './waves.ts';

/** The sensors' traces are complete up to this long ago. */
const TRENDS_LAG_SECONDS = 2;

let lastFeedId = 0;

/** A connection's signal and analysis as subscribers see them: with time counted from a chosen whole second. */
export class Feed {
  readonly id = ++lastFeedId;
  readonly channels: DeviceChannel[];
  readonly analysis: LiveAnalysis;
  readonly originSeconds: number;
  readonly startedAt: number;
  /** It never goes back. */
  nowSeconds = 0;
  /** No heart rate is given out while this is set. */
  isWithheld = false;
  readonly #splicer = new ResultsSplicer(0);
  readonly #makeWaves: (block: SampleBlock) => LiveWave[];
  #unsent: Results[] = [];
  #newest?: Results;
  #sentLength = 0;

  constructor(channels: DeviceChannel[], analysis: LiveAnalysis, originSeconds: number, startedAt: number) {
    this.channels = channels;
    this.analysis = analysis;
    this.originSeconds = originSeconds;
    this.startedAt = startedAt;
    this.#makeWaves = waveMaker(channels);
  }

  advance(connectionSeconds: number): void {
    this.nowSeconds = Math.max(this.nowSeconds, connectionSeconds - this.originSeconds);
  }

  waves(block: SampleBlock): LiveWave[] {
    return this.#makeWaves(block).map((wave) => {
      const first = wave.firstSample - sampleIndexAt(wave.rateHz, this.originSeconds);
      return { ...wave, firstSample: Math.max(0, first), values: wave.values.subarray(Math.max(0, -first)) };
    });
  }

  /** What the engine has given since the last call, in the feed's time. It also goes into the next update. */
  collectResults(): Results[] {
    const results = this.analysis
      .takeResults()
      .map((own) => this.#splicer.splice(shiftResults(own, -this.originSeconds)));
    this.#unsent.push(...results);
    this.#newest = results.at(-1) ?? this.#newest;
    return results;
  }

  traces(fromSeconds: number): LiveTraces {
    const end = traceLength(this.nowSeconds);
    const firstIndex = Math.min(end, traceLength(fromSeconds));
    const traces = this.analysis.traces(this.originSeconds * TRACE_RATE_HZ + firstIndex, end - firstIndex);
    if (this.isWithheld) for (const trace of [traces.fhr, traces.fhr2, traces.mhr]) trace?.fill(NaN);
    return { firstIndex, ...traces };
  }

  /** With times counted from `fromSeconds`. */
  secondHeart(fromSeconds: number): Span[] {
    const zeroSeconds = this.originSeconds + fromSeconds;
    return this.analysis.secondHeart
      .map(({ start, end }) => ({ start: Math.max(0, start - zeroSeconds), end: end - zeroSeconds }))
      .filter(({ end }) => end > 0);
  }

  /** Numerals older than the connection's `freshFromSeconds` are left blank. */
  nextUpdate(
    sessionId: string | null,
    freshFromSeconds: number,
    sensors: readonly (string | null)[],
  ): Omit<LiveUpdate, 'bedId'> {
    const results = this.#unsent.splice(0);
    const changedSeconds = this.analysis.takeChangedSeconds() - this.originSeconds;
    const traces = this.traces(Math.min(changedSeconds, this.#sentLength / TRACE_RATE_HZ));
    this.#sentLength = traces.firstIndex + traces.fhr.length;
    return {
      feedId: this.id,
      sessionId,
      nowSeconds: this.nowSeconds,
      // With no lead there is no engine to wait for.
      settledSeconds: this.analysis.leads.length
        ? (this.#newest?.settledSeconds ?? 0)
        : Math.max(0, this.nowSeconds - TRENDS_LAG_SECONDS),
      ...byHeart((heart) => results.flatMap((own) => own[heart])),
      quality: results.flatMap(({ quality }) => quality),
      provisionalFetal: this.#newest?.provisionalFetal ?? [],
      provisionalFetal2: this.#newest?.provisionalFetal2 ?? [],
      provisionalMaternal: this.#newest?.provisionalMaternal ?? [],
      ...this.analysis.numerals(this.isWithheld ? Infinity : freshFromSeconds, sensors),
      ucNote: this.analysis.ucNote,
      traces,
    };
  }
}
