/** For how many days a daily backup is kept. */
export const KEPT_DAYS = { usual: 7, most: 365 };

export type BackupProblem = 'missing' | 'failed' | 'overdue';

export interface DailyBackupStatus {
  isRunning: boolean;
  /** When the last one was begun, in ms since 1970. */
  lastAt: number | null;
  problem: BackupProblem | null;
}
