import { sampleIndexAt } from '../model/signal-source.ts';
import { withScratch } from '../signal/scratch.ts';
import { unlinkAcross } from './common/found-beat.ts';
import { samplesIn, type SampleRange, WORK_RATE_HZ } from './common/timebase.ts';
import { inner } from './common/waves.ts';
import { fetalEcgWeights, mixLeads } from './fetal/fetal-ecg.ts';
import type { Memory } from './fetal/memory.ts';
import { condition } from './intake/condition.ts';
import { gapsInAll, LeadIntake } from './intake/intake.ts';
import { Ledger, SAME_BEAT } from './ledger.ts';
import { judgeSeconds } from './quality.ts';
import type { Search } from './search.ts';
import { type Prior, separate, type Separation } from './separate.ts';
import type { Engine, EngineOptions, EngineUpdate } from './types.ts';

/** Both modes analyse the latest window at fixed times, and settle what lies far enough from its end. */
const SCHEDULES = {
  offline: { windowSeconds: 64, firstSeconds: 64, hopSeconds: 56, lookAheadSeconds: 4 },
  live: { windowSeconds: 24, firstSeconds: 0.7, hopSeconds: 0.7, lookAheadSeconds: 2.15 },
};
/** Too few beats to tell a heart from anything else. */
const SHORTEST_WINDOW = samplesIn(2.4);
/** Live, a lost fetus is searched for in the latest stretch, at every second step at first, then at every third. */
const LIVE_SEARCH = samplesIn(10);
const EAGER_STEPS = 16;
/** A faint one needs the whole window, which costs too much for every search. */
const WHOLE_SEARCH_STEPS = 12;
/** Offline, after so many windows with no hint of a fetus, a faint one is sought in every third only. */
const PATIENT_WINDOWS = 3;
const THOROUGH_SEARCH_WINDOWS = 3;
/** Now and then the mother too is found afresh, so that a wrong start cannot last. */
const MOTHER_REFRESH_STEPS = 6;
/** A fetus that has not been seen for so long must prove itself afresh. */
const MEMORY_LASTS = samplesIn(600);

class WindowedEngine implements Engine {
  private readonly options: EngineOptions;
  private readonly schedule: (typeof SCHEDULES)['live'];
  /** The stages take the abdominal leads first. */
  private readonly order: number[];
  private readonly abdominalCount: number;
  private readonly intakes: LeadIntake[];
  private readonly fetal = new Ledger();
  private readonly maternal = new Ledger();
  private inputCount = 0;
  private step = 0;
  private emptyWindows = 0;
  private settled = 0;
  private judgedSeconds = 0;
  private previous: (Prior & { start: number }) | undefined;
  private remembered: { memory: Memory; window: SampleRange } | undefined;
  private ecgWeights: Float64Array | undefined;
  private provisional: Pick<EngineUpdate, 'provisionalFetal' | 'provisionalMaternal'> = {
    provisionalFetal: [],
    provisionalMaternal: [],
  };

  constructor(options: EngineOptions) {
    this.options = options;
    this.schedule = SCHEDULES[options.mode];
    const withRole = (role: string): number[] => options.roles.flatMap((own, c) => (own === role ? [c] : []));
    this.order = [...withRole('abdominal'), ...withRole('thoracic')];
    this.abdominalCount = withRole('abdominal').length;
    this.intakes = options.roles.map(() => new LeadIntake(options.rateHz));
  }

  push(leads: readonly Float32Array[]): EngineUpdate {
    const { firstSeconds, hopSeconds } = this.schedule;
    const updates: EngineUpdate[] = [];
    // The input is cut at the scheduled times, so a window never sees how it was chunked.
    for (let taken = 0; taken < leads[0].length;) {
      const due = sampleIndexAt(this.options.rateHz, firstSeconds + this.step * hopSeconds);
      const count = Math.min(leads[0].length - taken, due - this.inputCount);
      this.order.forEach((lead, c) => this.intakes[c].push(leads[lead].subarray(taken, taken + count)));
      taken += count;
      this.inputCount += count;
      if (this.inputCount === due) {
        updates.push(withScratch(() => this.advance(false)));
        this.step++;
      }
    }
    return this.join(updates);
  }

  finish(): EngineUpdate {
    for (const intake of this.intakes) intake.finish();
    return withScratch(() => this.advance(true));
  }

  private advance(isLast: boolean): EngineUpdate {
    const end = Math.min(...this.intakes.map((intake) => intake.end));
    const window = { start: Math.max(0, end - samplesIn(this.schedule.windowSeconds)), end };
    const until = isLast ? end : end - samplesIn(this.schedule.lookAheadSeconds);
    if (until - SAME_BEAT <= this.settled) return this.join([]);

    const raw = this.intakes.map((intake) => intake.take(window, window.start));
    const leads = condition(raw);
    const separation: Separation =
      end < SHORTEST_WINDOW
        ? { fetal: [], maternal: [], residuals: leads, next: { maternal: [] } }
        : separate(leads, this.abdominalCount, this.priorAt(window.start), this.searchIn(end - window.start));
    this.previous = { ...separation.next, start: window.start };
    this.emptyWindows = separation.next.guess ? 0 : this.emptyWindows + 1;
    if (separation.next.memory) this.remembered = { memory: separation.next.memory, window };
    else if (this.remembered && end - this.remembered.window.end > MEMORY_LASTS) this.remembered = undefined;

    const gaps = gapsInAll(raw);
    // A beat just before the boundary may have lain just after it in the last window.
    const from = this.settled;
    this.settled = isLast ? end : until - SAME_BEAT;
    const fetal = this.fetal.enter(unlinkAcross(gaps, separation.fetal), window.start, from, until);
    const maternal = this.maternal.enter(unlinkAcross(gaps, separation.maternal), window.start, from, until);
    if (this.options.mode === 'live')
      this.provisional = { provisionalFetal: fetal.provisional, provisionalMaternal: maternal.provisional };

    const seconds: number[] = [];
    while ((this.judgedSeconds + (isLast ? 0.1 : 1)) * WORK_RATE_HZ <= this.settled) seconds.push(this.judgedSeconds++);
    const inGivenOrder = <Value>(values: Value[]): Value[] => values.map((_, lead) => values[this.order.indexOf(lead)]);
    return {
      fetal: fetal.settled,
      maternal: maternal.settled,
      quality: judgeSeconds(seconds, window.start, raw, separation).map((quality) => ({
        ...quality,
        leadStates: inGivenOrder(quality.leadStates),
        fetalMicrovolts: inGivenOrder(quality.fetalMicrovolts),
        fetalSnr: inGivenOrder(quality.fetalSnr),
      })),
      fetalEcg: this.extractEcg(separation, { start: from - window.start, end: this.settled - window.start }),
      settledSeconds: this.settled / WORK_RATE_HZ,
      fetal2: [],
      provisionalFetal2: [],
      secondHeart: [],
      ...this.provisional,
    };
  }

  /** Live, windows overlap so much that the last one's beats are the start. Offline, only the memory carries over. */
  private priorAt(start: number): Prior {
    const { previous, remembered } = this;
    const memory = remembered && {
      ...remembered.memory,
      lastBeat: remembered.memory.lastBeat + remembered.window.start - start,
    };
    if (this.options.mode === 'offline' || !previous) return { maternal: [], memory };
    const moved = (positions: readonly number[]): number[] =>
      positions.map((position) => position + previous.start - start).filter((position) => position > 0);
    const { maternal, fetus, guess } = previous;
    return {
      maternal: this.step >= EAGER_STEPS && this.step % MOTHER_REFRESH_STEPS ? moved(maternal) : [],
      fetus: fetus && { ...fetus, beats: moved(fetus.beats) },
      guess: guess && moved(guess),
      memory,
    };
  }

  /** Where in a window of this length a fetus may be sought afresh, at this step. */
  private searchIn(length: number): Search | undefined {
    if (this.options.mode === 'offline') {
      const isBrief = this.emptyWindows >= PATIENT_WINDOWS && this.step % THOROUGH_SEARCH_WINDOWS > 0;
      return { start: 0, end: length, isBrief };
    }
    const isShown = this.previous?.fetus !== undefined;
    if (this.step % (isShown || this.step < EAGER_STEPS ? 2 : 3)) return undefined;
    const isFilling = length < samplesIn(this.schedule.windowSeconds);
    const isWhole = !isShown && (isFilling || this.step % WHOLE_SEARCH_STEPS === 0);
    return { start: isWhole ? 0 : Math.max(0, length - LIVE_SEARCH), end: length };
  }

  private extractEcg({ residuals, next: { fetus } }: Separation, range: SampleRange): Float32Array {
    const abdominal = residuals.slice(0, this.abdominalCount);
    const weights = fetalEcgWeights(abdominal, fetus);
    // A complex with two like lobes must not flip over from one window to the next.
    this.ecgWeights =
      this.ecgWeights && fetus && inner(weights, this.ecgWeights) < 0 ? weights.map((weight) => -weight) : weights;
    const ecg = mixLeads(abdominal, this.ecgWeights, range);
    if (!fetus) this.ecgWeights = undefined;
    return ecg;
  }

  private join(updates: readonly EngineUpdate[]): EngineUpdate {
    const fetalEcg = new Float32Array(updates.reduce((sum, update) => sum + update.fetalEcg.length, 0));
    updates.reduce((offset, update) => (fetalEcg.set(update.fetalEcg, offset), offset + update.fetalEcg.length), 0);
    return {
      fetal: updates.flatMap((update) => update.fetal),
      maternal: updates.flatMap((update) => update.maternal),
      quality: updates.flatMap((update) => update.quality),
      fetalEcg,
      settledSeconds: this.settled / WORK_RATE_HZ,
      fetal2: [],
      provisionalFetal2: [],
      secondHeart: [],
      ...this.provisional,
    };
  }
}

/** The default detector: signal in, both hearts' beats out. docs/engine.md explains each stage. */
export function createEngine(options: EngineOptions): Engine {
  return new WindowedEngine(options);
}
