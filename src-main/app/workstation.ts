import { InputError } from '../../src-dsp/model/input-error.ts';
import { tryLock } from '../storage/file-lock.ts';
import { describeFailure } from '../platform/failure.ts';
import type { ApiRequest, Reply } from '../platform/protocol.ts';
import type { Route } from '../platform/route.ts';
import { type Call, createRoutes } from './routes.ts';
import type { Services } from './services.ts';

/** The one gateway between a screen and the use cases, whichever host carries its requests. */
export class Workstation {
  readonly services: Services;
  readonly #routes: Map<string, Route>;

  constructor(services: Services) {
    this.services = services;
    // Keeps other workstations out of the data folder. Commands such as `export` may still use it.
    const lock = tryLock(services.dataDir, 'workstation');
    if (!lock) throw new InputError(`${services.dataDir}: Pinard is already running on this data folder.`);
    services.atClose(lock.release);
    services.analyses.discardUnfinished();
    services.ward.startOutputs();
    services.dailyBackup.start();
    this.#routes = new Map<string, Route>(Object.entries(createRoutes(services)));
  }

  /** Calls a route from inside the program. Errors are thrown as they are. */
  readonly call = ((name: string, input?: unknown) => this.#dispatch(name, input)) as Call;

  /** Answers a request from outside, which may be anything. Never throws. */
  async answer(request: unknown): Promise<Reply> {
    const { route, input } = (request ?? {}) as ApiRequest;
    try {
      return { value: await this.#dispatch(route, input) };
    } catch (error) {
      const failure = describeFailure(error);
      if (failure.kind === 'internal') this.services.log.error(route, error);
      return { failure };
    }
  }

  async #dispatch(name: string, input: unknown): Promise<unknown> {
    const route = this.#routes.get(name);
    if (!route) throw new InputError('This version of Pinard does not know that request. Reload the page.');
    const parsed = route.input.safeParse(input);
    if (parsed.success) return route.handle(parsed.data);
    const { path, message } = parsed.error.issues[0];
    throw new InputError(path.length > 0 ? `${path.join('.')}: ${message}` : message);
  }
}
