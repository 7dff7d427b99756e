import type { Command } from 'commander';
import { dataOption } from '../options.ts';
import { formatDuration, print, printTable, warn } from '../output.ts';
import { withServices } from '../with-services.ts';

const isoTime = (ms: number | null): string | null => (ms === null ? null : new Date(ms).toISOString());

/** Swedish happens to write local time in ISO order. */
const localTime = (ms: number): string => new Date(ms).toLocaleString('sv', { dateStyle: 'short', timeStyle: 'short' });

export function addSessions(program: Command): void {
  program
    .command('sessions')
    .description('list the stored sessions, newest first')
    .addOption(dataOption())
    .option('--json', 'print a JSON array')
    .action((options: { data?: string; json?: boolean }) =>
      withServices(options.data, ({ sessions, dataDir }) => {
        const list = sessions
          .list()
          .map((session) => ({ ...session, state: session.wasInterrupted ? 'recovered' : session.state }));
        if (options.json) {
          const rows = list.map(({ id, name, origin, state, createdAt, startedAt, durationSeconds }) => ({
            id,
            name,
            origin,
            state,
            created: isoTime(createdAt),
            started: isoTime(startedAt),
            duration: durationSeconds,
          }));
          return print(JSON.stringify(rows));
        }
        if (list.length === 0) return warn(`There are no sessions in ${dataDir}.`);
        printTable([
          ['ID', 'ADDED', 'LENGTH', 'ORIGIN', 'STATE', 'NAME'],
          ...list.map((s) => [
            s.id,
            localTime(s.createdAt),
            formatDuration(s.durationSeconds),
            s.origin,
            s.state,
            s.name,
          ]),
        ]);
      }),
    );
}
