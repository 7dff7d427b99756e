import { InputError } from '../../src-dsp/model/input-error.ts';
import type { Failure } from './protocol.ts';

/** The caller's account, or the lack of one, does not allow the request. */
export class DeniedError extends Error {
  override readonly name = 'DeniedError';
}

export const errorCode = (error: unknown): string | undefined =>
  error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;

export const isCancellation = (error: unknown): boolean => error instanceof Error && error.name === 'AbortError';

export const isDiskFull = (error: unknown): boolean =>
  ['SQLITE_FULL', 'SQLITE_IOERR_WRITE', 'SQLITE_IOERR_SHMSIZE', 'ENOSPC', 'EDQUOT'].includes(errorCode(error) ?? '');

/** What a user is told of an error. Only an InputError's own words are trusted to be fit to show. */
export function describeFailure(error: unknown): Failure {
  if (error instanceof InputError) return { kind: 'input', message: error.message };
  if (error instanceof DeniedError) return { kind: 'denied', message: error.message };
  if (isCancellation(error)) return { kind: 'cancelled', message: 'Cancelled.' };
  if (isDiskFull(error)) {
    return { kind: 'input', message: 'The disk is full or cannot be written. Free some space, then try again.' };
  }
  if (errorCode(error)?.startsWith('SQLITE_BUSY')) {
    return { kind: 'input', message: 'Another program is holding the archive. Try again in a moment.' };
  }
  if (errorCode(error)?.startsWith('SQLITE_CORRUPT')) {
    return { kind: 'input', message: 'The archive is damaged. Restore it from a backup.' };
  }
  return {
    kind: 'internal',
    message: 'Pinard could not do that, through a fault of its own. The details are in pinard.log, in the data folder.',
  };
}
