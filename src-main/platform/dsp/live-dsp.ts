import { type DspConnection, DspCrashError } from './connection.ts';
import type { StreamMessage, StreamName, StreamOptions, StreamReply } from './job.ts';

/** A message takes milliseconds, and starting the process about a second. */
const DEADLINE_MS = 4000;
/** The deadline doubles with each miss in a row, up to this, so that a machine that is merely slow gets through. */
const MAX_DEADLINE_MS = 32_000;
/** Time is counted in steps, so that a stall of this process is not blamed on the other. */
const STEP_MS = 250;

export interface DspStream<Name extends StreamName> {
  /** Messages are answered in order. After a crash or a hang every push throws DspCrashError: open the stream again. */
  push(message: StreamMessage<Name>): Promise<StreamReply<Name>>;
  close(): void;
}

/** A process for one owner's streams. One that stops answering is killed, and the next stream starts another. */
export class LiveDsp {
  readonly #connect: () => DspConnection;
  #connection?: DspConnection;
  #deadlineMs = DEADLINE_MS;
  #lastStreamId = 0;

  constructor(connect: () => DspConnection) {
    this.#connect = connect;
  }

  open<Name extends StreamName>(stream: Name, options: StreamOptions<Name>): DspStream<Name> {
    if (!this.#connection?.isAlive) this.#connection = this.#connect();
    const connection = this.#connection;
    const streamId = ++this.#lastStreamId;
    return {
      push: (message) =>
        this.#inTime(connection, connection.request({ type: 'push', streamId, stream, options, message })) as Promise<
          StreamReply<Name>
        >,
      close: () => connection.closeStream(streamId),
    };
  }

  /** Ends the process. */
  release(): void {
    this.#connection?.kill();
  }

  async #inTime(connection: DspConnection, answer: Promise<unknown>): Promise<unknown> {
    let waitedMs = 0;
    const timer = setInterval(() => {
      if ((waitedMs += STEP_MS) < this.#deadlineMs) return;
      this.#deadlineMs = Math.min(2 * this.#deadlineMs, MAX_DEADLINE_MS);
      connection.kill(new DspCrashError('The signal processing stopped answering.'));
    }, STEP_MS);
    try {
      const value = await answer;
      if (waitedMs < DEADLINE_MS / 2) this.#deadlineMs = DEADLINE_MS;
      return value;
    } finally {
      clearInterval(timer);
    }
  }
}
