import { InputError } from '../../src-dsp/model/input-error.ts';
import { tryLock } from '../storage/file-lock.ts';
import type { Route } from '../platform/route.ts';
import { Client } from './client.ts';
import { type Call, createRoutes } from './routes.ts';
import type { Services } from './services.ts';

/** The one gateway between a screen and the use cases, whichever host carries its requests. */
export class Workstation {
  readonly services: Services;
  readonly #routes: Record<string, Route>;
  readonly #own: Client;

  constructor(services: Services) {
    this.services = services;
    // Keeps other workstations out of the data folder. Commands such as `export` may still use it.
    const lock = tryLock(services.dataDir, 'workstation');
    if (!lock) throw new InputError(`${services.dataDir}: Pinard is already running on this data folder.`);
    services.atClose(lock.release);
    services.analyses.discardUnfinished();
    services.ward.startOutputs();
    services.dailyBackup.start();
    this.#routes = createRoutes(services);
    this.#own = this.connect();
  }

  /** Calls a route from inside the program, where no sign-in is asked for. Errors are thrown as they are. */
  readonly call = ((name: string, input?: unknown) => this.#own.dispatch(name, input)) as Call;

  /** For a window or a socket. */
  connect(): Client {
    return new Client(this.services, this.#routes);
  }
}
