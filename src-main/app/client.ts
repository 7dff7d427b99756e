import type { Account } from '../../src-dsp/model/account.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { accountRoutes, type Caller } from '../archive/accounts/routes.ts';
import type { WorkstationEvent } from '../platform/events.ts';
import { DeniedError, describeFailure } from '../platform/failure.ts';
import type { ApiRequest, Reply } from '../platform/protocol.ts';
import type { Route } from '../platform/route.ts';
import { type About, mayCall, mayHear } from './access.ts';
import type { RouteName } from './routes.ts';
import type { Services } from './services.ts';
import { answerWithoutIdentity, eventWithoutIdentity } from './without-identity.ts';

/** Signs what is done at a locked screen. */
const NOBODY = 'Not signed in';

const seesPatients = (account?: Account): boolean => account?.role === 'admin' || account?.role === 'clinician';

/** One connection to the workstation: the window, or a socket. A sign-in holds for it alone. */
export class Client {
  readonly routes: ReadonlyMap<string, Route>;
  readonly #services: Services;
  readonly #caller: Caller = {};

  constructor(services: Services, sharedRoutes: Record<string, Route>) {
    this.#services = services;
    this.routes = new Map(Object.entries<Route>({ ...sharedRoutes, ...accountRoutes(services, this.#caller) }));
  }

  /** Answers a request from outside, which may be anything. Never throws. */
  async answer(request: unknown): Promise<Reply> {
    const { route, input } = (request ?? {}) as ApiRequest;
    try {
      const isOpen = !this.#services.accounts.areInUse;
      return { value: await (isOpen ? this.dispatch(route, input) : this.#dispatchIfAllowed(route, input)) };
    } catch (error) {
      const failure = describeFailure(error);
      if (failure.kind === 'internal') this.#services.log.error(route, error);
      return { failure };
    }
  }

  /** Passes on the events that this connection may receive. Returns the function that stops. */
  listen(tell: (event: WorkstationEvent) => void): () => void {
    const services = this.#services;
    return services.events.onAny((event) => {
      const account = this.#account;
      if (!services.accounts.areInUse) return tell(event);
      if (!mayHear(services, account, event.name, (event.payload ?? {}) as About)) return;
      tell(seesPatients(account) ? event : eventWithoutIdentity(event, { services, operator: account?.name }));
    });
  }

  /** Checks no permission, and throws errors as they are. */
  async dispatch(name: string, input: unknown): Promise<unknown> {
    const route = this.#route(name);
    const parsed = route.input.safeParse(input);
    if (parsed.success) return route.handle(parsed.data);
    const { path, message } = parsed.error.issues[0];
    throw new InputError(path.length > 0 ? `${path.join('.')}: ${message}` : message);
  }

  get #account(): Account | undefined {
    return this.#services.accounts.accountOf(this.#caller.credential);
  }

  #route(name: string): Route {
    const route = this.routes.get(name);
    if (!route) throw new InputError('This version of Pinard does not know that request. Reload the page.');
    return route;
  }

  #dispatchIfAllowed(route: string, input: unknown): Promise<unknown> {
    this.#route(route);
    const [services, account, name, about] = [
      this.#services,
      this.#account,
      route as RouteName,
      (input ?? {}) as About,
    ];
    return services.settings.actAs(account?.name ?? NOBODY, async () => {
      if (!mayCall(services, account, name, about))
        throw new DeniedError(
          account ? `The account ${account.name} (${account.role}) may not do that.` : 'Sign in first.',
        );
      if (seesPatients(account)) return this.dispatch(name, input);
      // Who cannot see the patient that was last chosen here must not record under her name.
      if (name === 'recording.connect') services.ward.setPatient(about.bedId, null);
      return answerWithoutIdentity(name, await this.dispatch(name, input), { services, operator: account?.name });
    });
  }
}
