import { sampleIndexAt } from '../model/signal-source.ts';
import { withScratch } from '../signal/scratch.ts';
import { type FoundBeat, unlinkAcross } from './common/found-beat.ts';
import { samplesIn, type SampleRange, WORK_RATE_HZ } from './common/timebase.ts';
import { inner } from './common/waves.ts';
import { fetalEcgWeights, mixLeads } from './fetal/fetal-ecg.ts';
import { type Census, Hearts } from './hearts.ts';
import { condition } from './intake/condition.ts';
import { gapsInAll, LeadIntake } from './intake/intake.ts';
import { type Entry, Ledger, SAME_BEAT } from './ledger.ts';
import { judgeSeconds } from './quality.ts';
import type { Separation } from './separate.ts';
import { Presence } from './twins/presence.ts';
import type { Engine, EngineOptions, EngineUpdate } from './types.ts';

/** Both modes analyse the latest window at fixed times, and settle what lies far enough from its end. */
const SCHEDULES = {
  offline: { windowSeconds: 64, firstSeconds: 64, hopSeconds: 56, lookAheadSeconds: 4 },
  live: { windowSeconds: 24, firstSeconds: 0.7, hopSeconds: 0.7, lookAheadSeconds: 2.15 },
};
/** Too few beats to tell a heart from anything else. */
const SHORTEST_WINDOW = samplesIn(2.4);

class WindowedEngine implements Engine {
  private readonly options: EngineOptions;
  private readonly schedule: (typeof SCHEDULES)['live'];
  /** The stages take the abdominal leads first. */
  private readonly order: number[];
  private readonly abdominalCount: number;
  private readonly intakes: LeadIntake[];
  private readonly hearts: Hearts;
  /** One for each fetus that is to be shown. */
  private readonly fetal: Ledger[];
  private readonly maternal = new Ledger();
  private readonly unfollowed = new Presence();
  private inputCount = 0;
  private step = 0;
  private settled = 0;
  private judgedSeconds = 0;
  private ecgWeights: Float64Array | undefined;
  private provisional: Pick<EngineUpdate, 'provisionalFetal' | 'provisionalFetal2' | 'provisionalMaternal'> = {
    provisionalFetal: [],
    provisionalFetal2: [],
    provisionalMaternal: [],
  };

  constructor(options: EngineOptions) {
    this.options = options;
    this.schedule = SCHEDULES[options.mode];
    const withRole = (role: string): number[] => options.roles.flatMap((own, c) => (own === role ? [c] : []));
    this.order = [...withRole('abdominal'), ...withRole('thoracic')];
    this.abdominalCount = withRole('abdominal').length;
    this.intakes = options.roles.map(() => new LeadIntake(options.rateHz));
    this.fetal = Array.from({ length: options.fetuses ?? 1 }, () => new Ledger());
    this.hearts = new Hearts(options.mode, this.fetal.length, samplesIn(this.schedule.windowSeconds));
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
    const census: Census =
      end < SHORTEST_WINDOW
        ? { fetuses: [{ fetal: [], maternal: [], residuals: leads, next: { maternal: [] } }], hasFurther: false }
        : this.hearts.find({ leads, abdominalCount: this.abdominalCount }, window, this.step);
    const [separation] = census.fetuses;
    this.noteUnfollowed(census, window);

    const gaps = gapsInAll(raw);
    // A beat just before the boundary may have lain just after it in the last window.
    const from = this.settled;
    this.settled = isLast ? end : until - SAME_BEAT;
    const enter = (ledger: Ledger, beats: readonly FoundBeat[] = []): Entry =>
      ledger.enter(unlinkAcross(gaps, beats), window.start, from, until);
    const [fetal, fetal2 = { settled: [], provisional: [] }] = this.fetal.map((ledger, k) =>
      enter(ledger, census.fetuses.at(k)?.fetal),
    );
    const maternal = enter(this.maternal, separation.maternal);
    if (this.options.mode === 'live') {
      this.provisional = {
        provisionalFetal: fetal.provisional,
        provisionalFetal2: fetal2.provisional,
        provisionalMaternal: maternal.provisional,
      };
    }

    const seconds: number[] = [];
    while ((this.judgedSeconds + (isLast ? 0.1 : 1)) * WORK_RATE_HZ <= this.settled) seconds.push(this.judgedSeconds++);
    const inGivenOrder = <Value>(values: Value[]): Value[] => values.map((_, lead) => values[this.order.indexOf(lead)]);
    return {
      fetal: fetal.settled,
      fetal2: fetal2.settled,
      secondHeart: this.unfollowed.within({ start: from, end: this.settled }),
      maternal: maternal.settled,
      quality: judgeSeconds(seconds, window.start, raw, separation).map((quality) => ({
        ...quality,
        leadStates: inGivenOrder(quality.leadStates),
        fetalMicrovolts: inGivenOrder(quality.fetalMicrovolts),
        fetalSnr: inGivenOrder(quality.fetalSnr),
      })),
      fetalEcg: this.extractEcg(separation, { start: from - window.start, end: this.settled - window.start }),
      settledSeconds: this.settled / WORK_RATE_HZ,
      ...this.provisional,
    };
  }

  private noteUnfollowed({ fetuses, hasFurther }: Census, window: SampleRange): void {
    if (hasFurther) this.unfollowed.see(window);
    for (const { fetal } of fetuses.slice(this.fetal.length)) {
      const [first, last] = [fetal.at(0), fetal.at(-1)];
      if (first && last)
        this.unfollowed.see({ start: window.start + first.position, end: window.start + last.position });
    }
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
      fetal2: updates.flatMap((update) => update.fetal2),
      secondHeart: updates.flatMap((update) => update.secondHeart),
      maternal: updates.flatMap((update) => update.maternal),
      quality: updates.flatMap((update) => update.quality),
      fetalEcg,
      settledSeconds: this.settled / WORK_RATE_HZ,
      ...this.provisional,
    };
  }
}

/** The default detector: signal in, both hearts' beats out. docs/engine.md explains each stage. */
export function createEngine(options: EngineOptions): Engine {
  return new WindowedEngine(options);
}
