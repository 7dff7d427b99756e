import { availableParallelism } from 'node:os';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { DspConnection, type RequestOptions } from './connection.ts';
import type { JobInput, JobName, JobOutput, JobUpdate } from './job.ts';
import { LiveDsp } from './live-dsp.ts';
import type { DspRequest } from './messages.ts';
import type { DspTier, SpawnDsp } from './process.ts';

/** Leaves a core to the recording and the screen, and bounds memory on large machines. */
const DEFAULT_PARALLEL_JOBS = Math.min(4, Math.max(2, availableParallelism() - 1));

type JobOptions<Name extends JobName> = RequestOptions<JobUpdate<Name>>;

function runRequest(job: string, input: unknown, { source }: RequestOptions<never>): DspRequest {
  const shape = source && {
    channels: source.channels,
    sampleCounts: source.sampleCounts,
    durationSeconds: source.durationSeconds,
  };
  return { type: 'run', job, input, source: shape };
}

/** Runs signal processing outside the main process, in tiers that cannot delay one another. */
export class Dsp {
  readonly #spawn: SpawnDsp;
  readonly #live = new Set<DspConnection>();
  readonly #background = new Set<DspConnection>();
  readonly #idle: DspConnection[] = [];
  readonly #waiting = new Set<() => void>();
  #freeSlots: number;
  #quickConnection?: DspConnection;
  #isClosed = false;

  constructor(spawn: SpawnDsp, parallelJobs = DEFAULT_PARALLEL_JOBS) {
    this.#spawn = spawn;
    this.#freeSlots = parallelJobs;
  }

  /** Long work. It has a process to itself, so cancelling stops it at once, whatever it is doing. */
  async run<Name extends JobName>(
    job: Name,
    input: JobInput<Name>,
    options: JobOptions<Name> = {},
  ): Promise<JobOutput<Name>> {
    await this.#takeSlot(options.signal);
    let connection: DspConnection | undefined;
    try {
      connection = this.#takeBackground();
      return (await connection.request(runRequest(job, input, options), options)) as JobOutput<Name>;
    } catch (error) {
      // The job may still be running, unless it refused its input.
      if (!(error instanceof InputError)) connection?.kill();
      throw error;
    } finally {
      if (connection) this.#idle.push(connection);
      this.#freeSlot();
    }
  }

  /** Work of well under a second, for which a user waits. It never queues behind long work. */
  async ask<Name extends JobName>(
    job: Name,
    input: JobInput<Name>,
    options: JobOptions<Name> = {},
  ): Promise<JobOutput<Name>> {
    return (await this.#quick().request(runRequest(job, input, options), options)) as JobOutput<Name>;
  }

  /** A process that its owner shares with nobody. It starts with the first stream. */
  live(): LiveDsp {
    return new LiveDsp(() => {
      for (const old of this.#live) if (!old.isAlive) this.#live.delete(old);
      const connection = this.#connect('live');
      this.#live.add(connection);
      return connection;
    });
  }

  /** Starts the processes that opening a record needs, and has the engine compiled, while a user is still choosing one. */
  warmUp(): void {
    if (this.#isClosed) return;
    this.#quick();
    const connection = this.#takeBackground();
    // It is on offer at once: a job gains more by waiting for the warm-up run than by starting cold.
    connection.request(runRequest('analysis.warmUp', undefined, {})).catch(() => {});
    this.#idle.push(connection);
  }

  close(): void {
    this.#isClosed = true;
    for (const connection of [this.#quickConnection, ...this.#live, ...this.#background]) connection?.kill();
  }

  #connect(tier: DspTier): DspConnection {
    if (this.#isClosed) throw new DOMException('Pinard is closing.', 'AbortError');
    return new DspConnection(this.#spawn, tier);
  }

  #quick(): DspConnection {
    if (!this.#quickConnection?.isAlive) this.#quickConnection = this.#connect('quick');
    return this.#quickConnection;
  }

  #takeBackground(): DspConnection {
    for (let idle = this.#idle.pop(); idle; idle = this.#idle.pop()) {
      if (idle.isAlive) return idle;
      this.#background.delete(idle);
    }
    const connection = this.#connect('background');
    this.#background.add(connection);
    return connection;
  }

  async #takeSlot(signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    if (this.#freeSlots > 0) return void this.#freeSlots--;
    await new Promise<void>((resolve, reject) => {
      this.#waiting.add(resolve);
      signal?.addEventListener('abort', () => this.#waiting.delete(resolve) && reject(signal.reason), { once: true });
    });
  }

  #freeSlot(): void {
    const [next] = this.#waiting;
    if (this.#waiting.delete(next)) next();
    else this.#freeSlots++;
  }
}
