import type { Failure, Reply } from '../../src-main/platform/protocol.ts';

/** A request that failed. Its message is always fit to show. */
export class ApiError extends Error {
  readonly kind: Failure['kind'];

  constructor({ kind, message }: Failure) {
    super(message);
    this.kind = kind;
  }
}

export function valueOf<Value>(reply: Reply<Value>): Value {
  if ('failure' in reply) throw new ApiError(reply.failure);
  return reply.value;
}
