import { z } from 'zod';
import { LOCK_MINUTES, MIN_PASSWORD_LENGTH, ROLES } from '../../../src-dsp/model/account.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { auditIfPossible } from '../../platform/audit.ts';
import type { Platform } from '../../platform/platform.ts';
import { route } from '../../platform/route.ts';
import { line } from '../../platform/schemas.ts';
import type { Accounts, Credential } from './accounts.ts';

/** What one connection has proved. */
export interface Caller {
  credential?: Credential;
}

const MAX_PASSWORD_LENGTH = 1000;
const name = line(100).min(1, 'Give a name.');
const typedPassword = z.string().max(MAX_PASSWORD_LENGTH);
const password = typedPassword.min(MIN_PASSWORD_LENGTH, `Use at least ${MIN_PASSWORD_LENGTH} characters.`);
const nothing = z.object({}).optional();

/** Unlike other routes, these are built for each connection. */
export const accountRoutes = (services: Platform & { accounts: Accounts }, caller: Caller) => {
  const { accounts, settings } = services;
  const status = () => ({
    areInUse: accounts.areInUse,
    account: accounts.accountOf(caller.credential) ?? null,
    lockMinutes: accounts.lockMinutes,
  });
  return {
    'accounts.status': route(nothing, status),
    'accounts.signIn': route(z.object({ name, password: typedPassword }), async (typed) => {
      caller.credential = undefined;
      caller.credential = await accounts.check(typed.name, typed.password);
      settings.actAs(caller.credential.name, () => auditIfPossible(services, 'account.signedIn'));
      return status();
    }),
    'accounts.signOut': route(nothing, () => {
      caller.credential = undefined;
      return status();
    }),
    'accounts.changePassword': route(z.object({ oldPassword: typedPassword, password }), async (typed) => {
      if (!caller.credential) throw new InputError('Sign in first.');
      const own = await accounts.check(caller.credential.name, typed.oldPassword);
      await accounts.setPassword(own.name, typed.password, (changed) => (caller.credential &&= changed));
    }),

    'accounts.list': route(nothing, () => accounts.list()),
    'accounts.add': route(z.object({ name, password, role: z.enum(ROLES) }), (typed) =>
      accounts.add(typed, typed.password),
    ),
    'accounts.remove': route(z.object({ name }), (typed) => accounts.remove(typed.name)),
    'accounts.setPassword': route(z.object({ name, password }), (typed) =>
      accounts.setPassword(typed.name, typed.password),
    ),
    'accounts.setLockMinutes': route(
      z.object({ minutes: z.int().min(LOCK_MINUTES.min).max(LOCK_MINUTES.max) }),
      ({ minutes }) => accounts.setLockMinutes(minutes),
    ),
  };
};
