import type { Channel } from '../../../src-dsp/model/channel.ts';
import type { FetusCount } from '../../../src-dsp/model/fetus.ts';
import { sampleIndexAt } from '../../../src-dsp/model/signal-source.ts';
import { isCancellation } from '../../platform/failure.ts';
import type { DspStream, LiveDsp } from '../../platform/dsp/live-dsp.ts';
import type { StreamMessage, StreamOptions, StreamReply } from '../../platform/dsp/job.ts';
import type { Log } from '../../platform/log.ts';
import type { History } from './history.ts';
import type { recordingStreams } from './jobs.ts';

type Name = keyof typeof recordingStreams;

export interface FollowerServices {
  log: Log;
  dsp: LiveDsp;
}

interface FollowerPlan<Stream extends Name> {
  stream: Stream;
  /** With their present roles, by their place in the history. */
  channels: ReadonlyMap<number, Channel>;
  /** Asked each time that the stream is opened. */
  fetuses(): FetusCount;
  /** A whole second. Nothing earlier is ever fed. */
  startSeconds: number;
  /** After a crash the stream starts again this long before the point that it had reached. */
  warmUpSeconds: number;
  /** The least that is worth a message. */
  stepSeconds: number;
  /** It leaves out a long outage, where working through the gap would keep the rates waiting. */
  skipsOutages?: boolean;
  onOpen?(): void;
  /** The reply's times count from `zeroSeconds`. */
  onReply(reply: StreamReply<Stream>, zeroSeconds: number): void;
}

/** Bounds a message while catching up. */
const MAX_STEP_SECONDS = 10;
/** This much of an outage is fed, so that what came before it settles. */
const SETTLING_SECONDS = 5;
const RESTART_DELAY_MS = 500;

/** Keeps a stream in the DSP process fed from the history. It never holds up the samples, and outlives a crash or a hang. */
export class Follower<Stream extends Name> {
  /** The time up to which the stream has answered. */
  reachedSeconds: number;
  /** When its process last crashed or hung. */
  failedAtMs = -Infinity;
  readonly #services: FollowerServices;
  readonly #history: History;
  readonly #plan: FollowerPlan<Stream>;
  #open?: { stream: DspStream<Stream>; zeroSeconds: number; fedSeconds: number; sent: Map<number, number> };
  #startSeconds: number;
  #isBusy = false;
  #isClosed = false;
  #isOutdated = false;
  #restartAtMs = 0;

  constructor(services: FollowerServices, history: History, plan: FollowerPlan<Stream>) {
    this.#services = services;
    this.#history = history;
    this.#plan = plan;
    this.reachedSeconds = this.#startSeconds = plan.startSeconds;
  }

  /** Sends what is new, unless that is under way already. */
  async feed(): Promise<void> {
    if (this.#isBusy || performance.now() < this.#restartAtMs) return;
    this.#isBusy = true;
    try {
      while (!this.#isClosed && (await this.#step()));
    } catch (error) {
      if (!isCancellation(error)) this.#services.log.error(this.#plan.stream, error);
      this.#drop();
      this.failedAtMs = performance.now();
      this.#restartAtMs = performance.now() + RESTART_DELAY_MS;
    } finally {
      this.#isBusy = false;
    }
  }

  /** Starts the stream again, with its warm-up, once the message under way has been answered. */
  reopen(): void {
    this.#isOutdated = true;
  }

  close(): void {
    this.#isClosed = true;
    this.#open?.stream.close();
  }

  #drop(): void {
    this.#open?.stream.close();
    this.#open = undefined;
    this.#isOutdated = false;
  }

  #skipOutage(): void {
    const outage = this.#history.lastOutage;
    const { reachedSeconds } = this;
    if (
      !outage ||
      reachedSeconds < outage.startSeconds + SETTLING_SECONDS ||
      reachedSeconds >= Math.floor(outage.endSeconds)
    )
      return;
    this.reachedSeconds = this.#startSeconds = Math.floor(outage.endSeconds);
    const open = this.#open;
    if (!open || this.#plan.fetuses() === 1) return this.#drop();
    // Only this engine knows which twin is which, so it stays, and is told of a shorter gap.
    const skippedSeconds = Math.floor(this.reachedSeconds - open.fedSeconds);
    open.zeroSeconds += skippedSeconds;
    open.fedSeconds += skippedSeconds;
    for (const [c, { rateHz }] of this.#plan.channels) open.sent.set(c, sampleIndexAt(rateHz, open.fedSeconds));
  }

  async #step(): Promise<boolean> {
    const { stream, channels, fetuses, warmUpSeconds, stepSeconds, skipsOutages, onOpen, onReply } = this.#plan;
    if (this.#isOutdated) this.#drop();
    if (skipsOutages) this.#skipOutage();
    if (!this.#open) onOpen?.();
    const restartSeconds = Math.max(this.#startSeconds, Math.floor(this.reachedSeconds - warmUpSeconds));
    const open = (this.#open ??= {
      stream: this.#services.dsp.open(stream, {
        channels: [...channels.values()],
        fetuses: fetuses(),
      } as StreamOptions<Stream>),
      zeroSeconds: restartSeconds,
      fedSeconds: restartSeconds,
      sent: new Map(),
    });
    const seconds = Math.min(this.#history.seconds, open.fedSeconds + MAX_STEP_SECONDS);
    if (seconds - open.fedSeconds < stepSeconds) return false;
    const counts = await Promise.all(
      [...channels].map(([c, { rateHz }]) => {
        const start = open.sent.get(c) ?? sampleIndexAt(rateHz, open.zeroSeconds);
        const end = Math.max(start, Math.min(this.#history.ends[c], sampleIndexAt(rateHz, seconds)));
        open.sent.set(c, end);
        return this.#history.read(c, start, end);
      }),
    );
    if (this.#isClosed) return false;
    const reply = await open.stream.push(counts as StreamMessage<Stream>);
    open.fedSeconds = seconds;
    this.reachedSeconds = Math.max(this.reachedSeconds, seconds);
    if (!this.#isClosed) onReply(reply, open.zeroSeconds);
    return true;
  }
}
