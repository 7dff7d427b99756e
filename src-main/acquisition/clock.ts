import { uptime } from 'node:os';

/** The system's uptime is coarse, so only a difference this large is taken for sleep. */
const SLEEP_SECONDS = 3;

/**
 * Makes a clock in seconds that setting the date does not move. It counts the time for which the computer slept,
 * which `performance.now` leaves out on some systems.
 */
export function steadyClock(): () => number {
  const awakeSeconds = (): number => performance.now() / 1000;
  let offset = uptime() - awakeSeconds();
  let sleptSeconds = 0;
  return () => {
    const unexplained = uptime() - awakeSeconds() - offset;
    if (unexplained > SLEEP_SECONDS) sleptSeconds += unexplained;
    offset += unexplained;
    return awakeSeconds() + sleptSeconds;
  };
}
