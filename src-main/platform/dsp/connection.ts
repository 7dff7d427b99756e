import type { SignalSource } from '../../../src-dsp/model/signal-source.ts';
import { type DspRequest, type FromDsp, unpackError } from './messages.ts';
import type { DspProcess, DspTier, SpawnDsp } from './process.ts';

/** The DSP process died or hung. The next job or stream starts a new one. */
export class DspCrashError extends Error {
  override readonly name = 'DspCrashError';
}

export interface RequestOptions<Update> {
  source?: SignalSource;
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
  onUpdate?(update: Update): void;
}

interface Pending extends RequestOptions<unknown> {
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/** One DSP process, and the requests that it has yet to answer. */
export class DspConnection {
  readonly #process: DspProcess;
  readonly #pending = new Map<number, Pending>();
  #lastId = 0;
  #endedBy?: Error;

  constructor(spawn: SpawnDsp, tier: DspTier) {
    this.#process = spawn(tier, {
      onMessage: (message) => void this.#receive(message),
      onExit: () => this.#end(new DspCrashError('The signal processing stopped unexpectedly.')),
    });
  }

  get isAlive(): boolean {
    return !this.#endedBy;
  }

  async request(request: DspRequest, options: RequestOptions<unknown> = {}): Promise<unknown> {
    const { signal } = options;
    signal?.throwIfAborted();
    if (this.#endedBy) throw this.#endedBy;
    const id = ++this.#lastId;
    const abort = (): void => this.#pending.get(id)?.reject(signal?.reason);
    try {
      return await new Promise((resolve, reject) => {
        this.#pending.set(id, { ...options, resolve, reject });
        signal?.addEventListener('abort', abort);
        this.#process.send({ ...request, id });
      });
    } finally {
      this.#pending.delete(id);
      signal?.removeEventListener('abort', abort);
    }
  }

  closeStream(streamId: number): void {
    if (this.isAlive) this.#process.send({ type: 'close', streamId });
  }

  kill(reason: Error = new DOMException('Cancelled.', 'AbortError')): void {
    if (!this.isAlive) return;
    this.#end(reason);
    this.#process.kill();
  }

  #end(reason: Error): void {
    this.#endedBy ??= reason;
    for (const { reject } of this.#pending.values()) reject(this.#endedBy);
    this.#pending.clear();
  }

  async #receive(message: FromDsp): Promise<void> {
    const pending = this.#pending.get(message.id);
    let counts: Int32Array[] | undefined;
    try {
      if (message.type === 'done') pending?.resolve(message.value);
      else if (message.type === 'failed') pending?.reject(unpackError(message.error));
      else if (message.type === 'progress') pending?.onProgress?.(message.fraction);
      else if (message.type === 'update') pending?.onUpdate?.(message.update);
      else counts = await pending?.source?.read(...message.range);
    } catch (error) {
      pending?.reject(error);
    }
    // A read that gets no counts ends the job, whose caller has already been told why.
    if (message.type === 'read' && this.isAlive)
      this.#process.send({ type: 'samples', readId: message.readId, counts });
  }
}
