import type { BackupProblem } from '../../src-dsp/model/daily-backup.ts';
import { formatDateTime } from '../ui/format.ts';

export const BACKUP_PROBLEMS: Record<BackupProblem, string> = {
  missing: 'The daily backup’s disk is missing.',
  failed: 'The daily backup failed.',
  overdue: 'The daily backup is overdue.',
};

export const lastBackupWords = (lastAt: number | null): string =>
  lastAt === null ? 'None has been made yet.' : `The last is from ${formatDateTime(lastAt)}.`;
