#!/usr/bin/env node
import { CommanderError } from 'commander';
import { reportError } from './output.ts';
import { createProgram } from './program.ts';

const EXIT_WRONG_CALL = 2;

// A reader that stops early, such as head, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') reportError(error);
  process.exit();
});

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_WRONG_CALL;
  else reportError(error);
}
