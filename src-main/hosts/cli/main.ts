import { reportError } from './common/output.ts';
import { runProgram } from './program.ts';

// A reader that stops early, such as head, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') reportError(error);
  process.exit();
});

await runProgram(process.argv.slice(2));
