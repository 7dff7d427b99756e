import type { Command } from 'commander';
import { randomBytes } from 'node:crypto';
import { dataOption } from '../common/options.ts';
import { print, printTable, warn } from '../common/output.ts';
import { withExistingServices } from '../common/with-services.ts';

const PASSWORD_BYTES = 12;

export function addAccounts(program: Command): void {
  program
    .command('accounts')
    .description('list the accounts, or give one a new password')
    .addOption(dataOption())
    .option('--reset <NAME>', 'give this account a new random password, and print it')
    .action(({ data, reset }: { data?: string; reset?: string }) =>
      withExistingServices(data, async ({ accounts }) => {
        if (reset !== undefined) {
          const password = randomBytes(PASSWORD_BYTES).toString('hex');
          await accounts.setPassword(reset, password);
          print(password);
        } else if (accounts.areInUse)
          printTable([['ROLE', 'NAME'], ...accounts.list().map(({ role, name }) => [role, name])]);
        else warn('There are no accounts, so nothing asks for a sign-in.');
      }),
    );
}
