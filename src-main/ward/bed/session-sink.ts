import { statfsSync } from 'node:fs';
import { ENGINE_ID, ENGINE_VERSION } from '../../../src-dsp/engine/types.ts';
import type { Channel } from '../../../src-dsp/model/channel.ts';
import type { Fault } from '../../../src-dsp/model/fault.ts';
import type { FetusCount } from '../../../src-dsp/model/fetus.ts';
import { missingSamples, sampleIndexAt } from '../../../src-dsp/model/signal-source.ts';
import type { VisitMark } from '../../../src-dsp/model/visit-mark.ts';
import type { SampleBlock } from '../../acquisition/blocks.ts';
import { storeFetuses } from '../../archive/patients/visit.ts';
import type { SessionWriter } from '../../storage/session-writer.ts';
import type { NewSession } from '../../storage/sessions.ts';
import { insertMark } from '../../storage/visits.ts';
import { isDiskFull } from '../../platform/failure.ts';
import type { Platform } from '../../platform/platform.ts';
import type { Results } from './results.ts';

interface SinkPlan extends NewSession {
  /** The connection's time at which the session begins. */
  originSeconds: number;
  /** Samples after this much of the session are not stored. */
  limitSeconds: number;
  leads: number[];
}

/** What the disk refuses waits in memory: over two hours of 8 channels at 1000 Hz. */
const MAX_WAITING_BYTES = 256 * 2 ** 20;
const RETRY_MS = 1000;
/** A backlog is written a little at a time, so that the port is still read. */
const FLUSH_BUDGET_MS = 50;
/** A few hours of recording. */
const LOW_SPACE_BYTES = 500e6;
const SPACE_CHECK_MS = 30_000;

const bytesOf = ({ counts }: SampleBlock): number => counts.reduce((sum, { byteLength }) => sum + byteLength, 0);

/** Writes a recording's samples, and then its live results, into a session. It keeps what it cannot write yet. */
export class SessionSink {
  readonly id: string;
  readonly limitSeconds: number;
  /** Stored with the next samples, so that it outlives a crash. */
  isMistimed = false;
  #wasMistimed = false;
  /** Stored likewise. */
  fetuses: FetusCount = 1;
  #storedFetuses: FetusCount = 1;
  readonly #services: Platform;
  readonly #channels: readonly Channel[];
  readonly #writer: SessionWriter;
  readonly #leads: number[];
  readonly #origins: number[];
  readonly #originSeconds: number;
  #analysisId?: number;
  readonly #blocks: SampleBlock[] = [];
  readonly #results: Results[] = [];
  readonly #marks: Omit<VisitMark, 'id'>[] = [];
  #settledSeconds = 0;
  #waitingBytes = 0;
  #hasDropped = false;
  #failure?: { isFull: boolean; retryAtMs: number };
  #space = { isLow: false, checkAtMs: 0 };

  constructor(services: Platform, { originSeconds, limitSeconds, leads, ...session }: SinkPlan) {
    this.#services = services;
    this.#channels = session.channels;
    this.#leads = leads;
    this.#originSeconds = originSeconds;
    this.#origins = session.channels.map(({ rateHz }) => sampleIndexAt(rateHz, originSeconds));
    this.#writer = services.sessions.create({ ...session, isLive: true });
    this.id = this.#writer.id;
    this.limitSeconds = limitSeconds;
  }

  /** How much has been taken and is not yet on the disk. */
  get unsavedSeconds(): number {
    return this.#blocks.reduce((sum, { counts }) => sum + counts[0].length, 0) / this.#channels[0].rateHz;
  }

  get fault(): Fault | undefined {
    if (this.#failure) {
      const title = this.#failure.isFull ? 'The disk is full' : 'The recording cannot be saved';
      const fate = this.#hasDropped
        ? 'Samples are being lost'
        : `The last ${Math.ceil(this.unsavedSeconds)} s are held in memory only`;
      const remedy = this.#failure.isFull ? 'Free some space now' : "Check the data folder's disk now";
      return {
        kind: 'storage',
        severity: 'alarm',
        title,
        message: `${title}. ${fate}. ${remedy}: saving then goes on by itself.`,
      };
    }
    if (!this.#space.isLow) return undefined;
    const message = 'Less than 500 MB is free on the disk. Free some space before it fills.';
    return { kind: 'storage', severity: 'warning', title: 'The disk is nearly full', message };
  }

  /** Takes a block in the connection's time, and keeps the part of it that belongs to the session. */
  add({ firstSamples, counts }: SampleBlock): void {
    const block: SampleBlock = { firstSamples: [], counts: [] };
    this.#channels.forEach(({ rateHz }, c) => {
      const first = firstSamples[c] - this.#origins[c];
      const limit = sampleIndexAt(rateHz, this.limitSeconds);
      block.firstSamples.push(Math.min(limit, Math.max(0, first)));
      block.counts.push(counts[c].subarray(Math.max(0, -first), Math.max(0, limit - first)));
    });
    if (this.#waitingBytes > MAX_WAITING_BYTES) this.#hasDropped = true;
    else if (block.counts.some(({ length }) => length > 0) || block.firstSamples[0] > 0) {
      this.#blocks.push(block);
      this.#waitingBytes += bytesOf(block);
    }
  }

  /** A device's own, in the connection's time. */
  addMark(mark: Omit<VisitMark, 'id'>): void {
    const seconds = Math.max(0, mark.seconds - this.#originSeconds);
    if (seconds <= this.limitSeconds) this.#marks.push({ ...mark, seconds });
  }

  /** In the session's time. */
  addResults(results: Results): void {
    if (results.settledSeconds <= this.#settledSeconds || results.settledSeconds > this.limitSeconds) return;
    this.#settledSeconds = results.settledSeconds;
    this.#results.push(results);
  }

  /** Commits what is waiting. After a failure it tries once a second, unless `isUrgent`. */
  flush(isUrgent = false): void {
    const startMs = performance.now();
    if (!isUrgent && startMs < (this.#failure?.retryAtMs ?? 0)) return;
    const hasTime = (): boolean => isUrgent || performance.now() - startMs < FLUSH_BUDGET_MS;
    try {
      while (this.#blocks.length) {
        this.#writer.append(this.#blocks[0].counts, this.#blocks[0].firstSamples);
        this.#waitingBytes -= bytesOf(this.#blocks.splice(0, 1)[0]);
        if (!hasTime() && this.#failure) return;
      }
      for (; this.#results.length; this.#results.shift()) {
        this.#services.analyses.append(this.#liveAnalysisId(), this.#results[0]);
        if (!hasTime() && this.#failure) return void this.#results.shift();
      }
      for (; this.#marks.length; this.#marks.shift()) {
        insertMark(this.#services.db, this.id, this.#marks[0]);
        if (this.#marks.length === 1) this.#services.events.emit('marks.changed', { id: this.id });
      }
      if (this.isMistimed !== this.#wasMistimed) this.#services.sessions.setMistimed(this.id, this.isMistimed);
      this.#wasMistimed = this.isMistimed;
      if (this.fetuses !== this.#storedFetuses) storeFetuses(this.#services, this.id, this.fetuses);
      this.#storedFetuses = this.fetuses;
      this.#failure = undefined;
      this.#hasDropped = false;
      if (startMs >= this.#space.checkAtMs) this.#checkSpace();
    } catch (error) {
      if (!this.#failure) this.#services.log.error('saving a recording', error);
      this.#failure = { isFull: isDiskFull(error), retryAtMs: startMs + RETRY_MS };
    }
  }

  /** For `History`, in the connection's samples. */
  async read(channel: number, start: number, end: number): Promise<Int32Array> {
    const [from, to] = [start, end].map((sample) => Math.max(0, sample - this.#origins[channel]));
    const { rateHz } = this.#channels[channel];
    const [stored] = await this.#services.sessions.source(this.id).read(from / rateHz, to / rateHz, [channel]);
    const counts = missingSamples(end - start);
    counts.set(stored, end - start - (to - from));
    return counts;
  }

  /** Where the disk refuses even this, the next start closes the session. */
  finish(warnings: readonly string[]): void {
    try {
      this.#writer.finish();
      for (const warning of warnings) this.#services.sessions.addWarning(this.id, warning);
    } catch (error) {
      this.#services.log.error('closing a recording', error);
    }
  }

  #liveAnalysisId(): number {
    if (this.#analysisId !== undefined) return this.#analysisId;
    const { analyses } = this.#services;
    const id = analyses.begin(this.id);
    analyses.show(id, {
      method: ENGINE_ID,
      version: ENGINE_VERSION,
      parameters: {},
      leads: this.#leads,
      isLive: true,
      fetuses: this.fetuses,
    });
    return (this.#analysisId = id);
  }

  #checkSpace(): void {
    let isLow = false;
    try {
      const { bavail, bsize } = statfsSync(this.#services.dataDir);
      isLow = bavail * bsize < LOW_SPACE_BYTES;
    } catch {
      // Some network disks cannot say; a full one still raises the alarm.
    }
    this.#space = { isLow, checkAtMs: performance.now() + SPACE_CHECK_MS };
  }
}
