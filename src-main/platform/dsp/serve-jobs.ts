import { memorySource, type SignalSource } from '../../../src-dsp/model/signal-source.ts';
import type { Job, JobContext, Stream } from './job.ts';
import { type FromDsp, packError, type SourceShape, type ToDsp } from './messages.ts';

/** Finer steps than this would only crowd the channel. */
const PROGRESS_STEP = 0.01;

/** The DSP process's side of the conversation. Returns the handler of its incoming messages. */
export function serveJobs(
  jobs: Record<string, Job>,
  streams: Record<string, Stream>,
  send: (message: FromDsp) => void,
): (message: ToDsp) => void {
  const reads = new Map<number, (counts?: Int32Array[]) => void>();
  const openStreams = new Map<number, ReturnType<Stream>>();
  let lastReadId = 0;

  const remoteSource = (id: number, shape: SourceShape): SignalSource => ({
    ...shape,
    read: (...range) =>
      new Promise((resolve, reject) => {
        reads.set(++lastReadId, (counts) => (counts ? resolve(counts) : reject(new Error('The caller has gone.'))));
        send({ type: 'read', id, readId: lastReadId, range });
      }),
  });

  function contextFor(id: number, shape?: SourceShape): JobContext<unknown> {
    let reported = -Infinity;
    return {
      source: shape ? remoteSource(id, shape) : memorySource([], []),
      update: (update) => send({ type: 'update', id, update }),
      progress(fraction) {
        if (Math.abs(fraction - reported) < PROGRESS_STEP) return;
        reported = fraction;
        send({ type: 'progress', id, fraction });
      },
    };
  }

  async function answer(id: number, work: () => unknown): Promise<void> {
    try {
      send({ type: 'done', id, value: await work() });
    } catch (error) {
      send({ type: 'failed', id, error: packError(error) });
    }
  }

  return (request) => {
    switch (request.type) {
      case 'run':
        return answer(request.id, () =>
          jobs[request.job](request.input as never, contextFor(request.id, request.source)),
        );
      case 'push':
        return answer(request.id, () => {
          const stream = openStreams.get(request.streamId) ?? streams[request.stream](request.options as never);
          openStreams.set(request.streamId, stream);
          return stream(request.message as never);
        });
      case 'close':
        return openStreams.delete(request.streamId);
      case 'samples':
        reads.get(request.readId)?.(request.counts);
        return reads.delete(request.readId);
    }
  };
}
