import type { Command } from 'commander';
import { localMinute } from '../../../../src-dsp/wording/local-time.ts';
import { resolveDataDir } from '../../../platform/data-dir.ts';
import type { Services } from '../../../app/services.ts';
import { dataOption } from '../common/options.ts';
import { formatDuration, print, printTable, warn } from '../common/output.ts';
import { hasDataDir, withServices } from '../common/with-services.ts';

interface Options {
  data?: string;
  json?: boolean;
}

const isoTime = (ms: number | null): string | null => (ms === null ? null : new Date(ms).toISOString());

function printSessions(sessions: ReturnType<Services['sessions']['list']>, { data, json }: Options): void {
  const list = sessions.map((session) => ({ ...session, state: session.wasInterrupted ? 'recovered' : session.state }));
  if (json) {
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
  if (list.length === 0) return warn(`There are no sessions in ${resolveDataDir(data)}.`);
  printTable([
    ['ID', 'ADDED', 'LENGTH', 'ORIGIN', 'STATE', 'NAME'],
    ...list.map((s) => [s.id, localMinute(s.createdAt), formatDuration(s.durationSeconds), s.origin, s.state, s.name]),
  ]);
}

export function addSessions(program: Command): void {
  program
    .command('sessions')
    .description('list the stored sessions, newest first')
    .addOption(dataOption())
    .option('--json', 'print a JSON array')
    .action((options: Options) =>
      hasDataDir(options.data)
        ? withServices(options.data, ({ sessions }) => printSessions(sessions.list(), options))
        : printSessions([], options),
    );
}
