// The entry of every DSP process: a child process under Node, a utility process under Electron.
import os from 'node:os';
import { jobs, streams } from './jobs.ts';
import type { FromDsp, ToDsp } from '../platform/dsp/messages.ts';
import { serveJobs } from '../platform/dsp/serve-jobs.ts';

interface ParentPort {
  postMessage(message: FromDsp): void;
  on(event: 'message', listener: (event: { data: ToDsp }) => void): void;
}

if (process.argv.includes('background')) {
  os.setPriority(Math.max(os.getPriority(), os.constants.priority.PRIORITY_BELOW_NORMAL));
}

// Ctrl+C reaches the whole process group, and the main process still needs this one to finish a recording.
process.on('SIGINT', () => {});

const { parentPort } = process as { parentPort?: ParentPort };
if (parentPort) {
  const receive = serveJobs(jobs, streams, (message) => parentPort.postMessage(message));
  parentPort.on('message', ({ data }) => receive(data));
} else {
  process.on(
    'message',
    serveJobs(jobs, streams, (message) => process.send?.(message, () => {})),
  );
  process.on('disconnect', () => process.exit());
}
