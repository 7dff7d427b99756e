import { localDay } from '../../../src-dsp/wording/local-time.ts';
import type { DailyBackupStatus } from '../../../src-dsp/model/daily-backup.ts';
import { isFolder } from '../../formats/common/input-file.ts';
import { describeFailure } from '../../platform/failure.ts';
import type { Platform } from '../../platform/platform.ts';
import { isEmpty } from '../../storage/backup/snapshot.ts';
import { writeDailyFile, writtenFiles } from './daily-files.ts';
import { type DailyPlan, dailyPlan } from './daily-plan.ts';

const HOUR_MS = 3_600_000;
const CHECK_INTERVAL_MS = 60_000;
/** A try copies the whole archive, so one that failed is not repeated every minute. */
const RETRY_MS = HOUR_MS;
/** A day, and half a day more for a computer that is off at night. */
const OVERDUE_MS = 36 * HOUR_MS;
const TASK = { kind: 'backup', title: 'Daily backup' };

/** Why the last try under a plan wrote nothing. */
interface Setback {
  planId: string;
  at: number;
  kind: 'missing' | 'failed' | 'cancelled';
  cause: string;
}

/** Either way, since the clock may have been set back. */
const msFromNow = (at: number): number => Math.abs(Date.now() - at);

/** Backs the archive up once on each calendar day that the workstation runs. */
export class DailyBackup {
  readonly #services: Platform;
  #running?: Promise<void>;
  #setback?: Setback;
  #announced = '';
  #isClosed = false;

  constructor(services: Platform) {
    this.#services = services;
  }

  start(): void {
    const timer = setInterval(() => void this.check(), CHECK_INTERVAL_MS).unref();
    this.#services.atClose(() => {
      clearInterval(timer);
      this.#isClosed = true;
    });
  }

  status(): DailyBackupStatus {
    const plan = dailyPlan(this.#services);
    const lastAt = writtenFiles(this.#services).at(-1)?.at ?? null;
    const status = { isRunning: this.#running !== undefined, lastAt };
    if (!plan) return { ...status, problem: null };
    const setback = this.#setbackUnder(plan);
    if (setback && setback.kind !== 'cancelled') return { ...status, problem: setback.kind };
    const isOverdue = msFromNow(this.#lastUnder(plan) ?? plan.setAt) > OVERDUE_MS && !isEmpty(this.#services.db);
    return { ...status, problem: isOverdue ? 'overdue' : null };
  }

  /** Why the last try wrote nothing. It may name the folder. */
  cause(): string | null {
    return this.#setbackUnder(dailyPlan(this.#services))?.cause ?? null;
  }

  /** Backs up if that is due. Never throws. */
  check(): Promise<void> {
    return this.#runIf((plan) => this.#isDue(plan));
  }

  /** Never throws: the status says how it went. */
  runNow(): Promise<void> {
    return this.#runIf(() => true);
  }

  cancel(): Promise<void> {
    return this.#services.tasks.cancel(({ title }) => title === TASK.title);
  }

  #setbackUnder(plan: DailyPlan | null): Setback | undefined {
    return this.#setback?.planId === plan?.id ? this.#setback : undefined;
  }

  #lastUnder(plan: DailyPlan): number | undefined {
    const last = writtenFiles(this.#services).at(-1);
    return last?.planId === plan.id ? last.at : undefined;
  }

  #isDue(plan: DailyPlan): boolean {
    const setback = this.#setbackUnder(plan);
    if (setback) return setback.kind === 'missing' || msFromNow(setback.at) >= RETRY_MS;
    const lastAt = this.#lastUnder(plan);
    return lastAt === undefined || localDay(lastAt) !== localDay(Date.now());
  }

  async #runIf(isWanted: (plan: DailyPlan) => boolean): Promise<void> {
    this.#services.log.attempt('checking the daily backup', () => {
      const plan = dailyPlan(this.#services);
      if (!plan || this.#running || !isWanted(plan)) return;
      this.#running = this.#try(plan).finally(() => (this.#running = undefined));
    });
    this.#announce();
    await this.#running;
    this.#announce();
  }

  async #try(plan: DailyPlan): Promise<void> {
    const services = this.#services;
    const setback = (kind: Setback['kind'], cause: string): Setback => ({
      planId: plan.id,
      at: Date.now(),
      kind,
      cause,
    });
    try {
      if (!(await isFolder(plan.folder))) {
        this.#setback = setback('missing', 'The folder is not there. Plug its disk in, or choose the folder again.');
        return;
      }
      if (this.#isClosed) return;
      if (!isEmpty(services.db)) await services.tasks.run(TASK, (control) => writeDailyFile(services, plan, control));
      this.#setback = undefined;
    } catch (error) {
      const { kind, message } = describeFailure(error);
      if (kind !== 'cancelled') services.log.error('the daily backup', error);
      // Cancelling a try does not clear the warning of the one before.
      const wasFailing = this.#setbackUnder(plan)?.kind === 'failed';
      this.#setback = setback(kind === 'cancelled' && !wasFailing ? 'cancelled' : 'failed', message);
    }
  }

  /** Time alone, or a command in another process, can change the status too. */
  #announce(): void {
    if (this.#isClosed) return;
    this.#services.log.attempt('announcing the daily backup', () => {
      const status = JSON.stringify(this.status());
      if (status !== this.#announced) this.#services.events.emit('backup.changed', null);
      this.#announced = status;
    });
  }
}
