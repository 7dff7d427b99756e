import type { RouteOutput } from '../../src-main/app/routes.ts';
import { call, on, onConnection } from '../bridge/bridge.ts';

type Status = RouteOutput<'accounts.status'>;

/** Who is at this screen. */
class AccountState {
  status = $state.raw<Status>({ areInUse: false, account: null, lockMinutes: 0 });
  /** Whose screens are open, behind the lock too, so that a lock loses no typing. Undefined until someone has been let in. */
  holder = $state.raw<Status['account']>();
  readonly isLocked = $derived(this.status.areInUse && !this.status.account);
  readonly isAnnotator = $derived(this.holder?.role === 'annotator');
  readonly isAdmin = $derived(!this.status.areInUse || this.holder?.role === 'admin');

  constructor() {
    on('accounts.changed', () => void this.read());
    onConnection((isConnected) => isConnected && void this.read());
  }

  async read(): Promise<void> {
    this.#take(await call('accounts.status'));
  }

  async signIn(name: string, password: string): Promise<void> {
    this.#take(await call('accounts.signIn', { name, password }));
  }

  async lock(): Promise<void> {
    // The screen is covered even where the workstation does not answer.
    this.#take({ ...this.status, account: null });
    await call('accounts.signOut');
  }

  #take(status: Status): void {
    this.status = status;
    if (status.account || !status.areInUse) this.holder = status.account;
  }
}

export const account = new AccountState();

/** An annotator gets only the parts that say so. */
export const isOffered = ({ isForAnnotators = false, isForAdminsOnly = false }): boolean =>
  isForAdminsOnly ? account.isAdmin : isForAnnotators || !account.isAnnotator;
