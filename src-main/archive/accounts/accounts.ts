import { z } from 'zod';
import { type Account, LOCK_MINUTES, ROLES } from '../../../src-dsp/model/account.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { isSamePerson } from '../../../src-dsp/model/study.ts';
import { audit, auditIfPossible } from '../../platform/audit.ts';
import type { Platform } from '../../platform/platform.ts';
import { write } from '../../storage/database.ts';
import { hashPassword, isPassword } from './password.ts';

declare module '../../platform/events.ts' {
  interface WorkstationEvents {
    /** Ask for the status again. */
    'accounts.changed': null;
  }
}

/** Proof of a sign-in. It is void once the account is removed or its password changed. */
export interface Credential extends Account {
  hash: string;
}

const ACCOUNTS_KEY = 'accounts';
const LOCK_KEY = 'accounts.lockMinutes';
const stored = z.array(z.object({ name: z.string(), role: z.enum(ROLES), hash: z.string() }));
/** Accounts are cached, since each event is checked against them. A change made by a command or a restore is seen within this long. */
const REREAD_MS = 500;
/** After this many failures in a row, each further try waits twice as long as the last. */
const FREE_TRIES = 3;
const WAIT_SECONDS = { first: 2, most: 300 };

/** Who may sign in. While there is nobody, nothing asks. */
export class Accounts {
  readonly #services: Platform;
  #known?: { all: Credential[]; readAtMs: number };
  /** By account. Names that do not exist share one entry. */
  readonly #failures = new Map<string | undefined, { count: number; retryAtMs: number }>();

  constructor(services: Platform) {
    this.#services = services;
  }

  get areInUse(): boolean {
    return this.#all.length > 0;
  }

  get lockMinutes(): number {
    return this.#services.settings.get(LOCK_KEY, z.number(), LOCK_MINUTES.usual);
  }

  setLockMinutes(minutes: number): void {
    this.#services.settings.set(LOCK_KEY, minutes);
    this.#services.events.emit('accounts.changed', null);
  }

  list(): Account[] {
    return this.#all.map(({ name, role }) => ({ name, role }));
  }

  accountOf(credential: Credential | undefined): Account | undefined {
    const found = this.#all.find(({ hash }) => hash === credential?.hash);
    return found && { name: found.name, role: found.role };
  }

  async add({ name, role }: Account, password: string): Promise<void> {
    const wasFirst = !this.areInUse;
    const hash = await hashPassword(password);
    // Whoever asked was let in only because there was no account.
    if (wasFirst && this.areInUse) throw new InputError('An account has just been made. Sign in to add another.');
    if (wasFirst && role !== 'admin') throw new InputError('The first account must be an admin.');
    if (this.#find(name)) throw new InputError(`There is already an account called ${name}.`);
    this.#save([...this.#all, { name, role, hash }], `added ${name} as ${role}`);
  }

  /** Removing the last one turns accounts off. */
  remove(name: string): void {
    const account = this.#require(name);
    const others = this.#all.filter((other) => other.hash !== account.hash);
    if (others.length > 0 && !others.some(({ role }) => role === 'admin'))
      throw new InputError(`${account.name} is the only admin. Add another, or remove the other accounts first.`);
    this.#save(others, `removed ${account.name}`);
  }

  async setPassword(name: string, password: string, onChanged?: (credential: Credential) => void): Promise<void> {
    const hash = await hashPassword(password);
    const changed = { ...this.#require(name), hash };
    this.#failures.delete(changed.name);
    onChanged?.(changed);
    const all = this.#all.map((other) => (other.name === changed.name ? changed : other));
    this.#save(all, `new password for ${changed.name}`);
  }

  async check(name: string, password: string): Promise<Credential> {
    const account = this.#find(name);
    const { count, retryAtMs } = this.#failures.get(account?.name) ?? { count: 0, retryAtMs: 0 };
    const leftSeconds = Math.ceil((retryAtMs - performance.now()) / 1000);
    if (leftSeconds > 0) throw new InputError(`Too many wrong passwords. Try again in ${leftSeconds} s.`);
    // Counted before the check, so that many guesses sent at once gain nothing.
    const waitSeconds =
      count + 1 < FREE_TRIES ? 0 : Math.min(WAIT_SECONDS.most, WAIT_SECONDS.first * 2 ** (count + 1 - FREE_TRIES));
    const failure = { count: count + 1, retryAtMs: performance.now() + 1000 * waitSeconds };
    this.#failures.set(account?.name, failure);
    if ((await isPassword(password, account?.hash)) && account) {
      this.#failures.delete(account.name);
      return account;
    }
    failure.retryAtMs = performance.now() + 1000 * waitSeconds;
    // A name that does not exist may be a mistyped password, and is not kept.
    if (account) auditIfPossible(this.#services, 'account.refused', { detail: account.name });
    throw new InputError('The name or the password is wrong.');
  }

  get #all(): Credential[] {
    if (!this.#known || performance.now() - this.#known.readAtMs > REREAD_MS)
      this.#known = { all: this.#services.settings.get(ACCOUNTS_KEY, stored, []), readAtMs: performance.now() };
    return this.#known.all;
  }

  #find(name: string): Credential | undefined {
    return this.#all.find((account) => isSamePerson(account.name, name));
  }

  #require(name: string): Credential {
    const account = this.#find(name);
    if (!account) throw new InputError(`There is no account called ${name}.`);
    return account;
  }

  #save(all: Credential[], detail: string): void {
    const { db, settings, events } = this.#services;
    write(db, () => {
      settings.set(ACCOUNTS_KEY, all);
      audit(this.#services, 'accounts.changed', { detail });
    });
    this.#known = undefined;
    events.emit('accounts.changed', null);
  }
}
