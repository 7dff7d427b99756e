import { type AlarmKind, alarmTitle, SECOND_FETAL_ALARMS } from '../model/alarm.ts';
import { type AlarmSettings, outOfLimits } from '../model/alarm-settings.ts';
import { isCoincident } from '../model/coincidence.ts';
import { type Fault, FAULT_ALARMS } from '../model/fault.ts';
import type { Observation } from './observation.ts';
import { type RecentTrace, WINDOW_SECONDS } from './recent-trace.ts';

/** What has been seen since a condition began. */
export interface Course {
  heldSeconds: number;
  lowestBpm: number;
  highestBpm: number;
  mostFalls: number;
}

export interface Condition {
  /** Null where it cannot be told, as when a rate is missing. */
  holds: boolean | null;
  delaySeconds: number;
  /** Where it is severe now: the shorter delay. Becoming severe sounds an acknowledged alarm again. */
  severeDelaySeconds?: number;
  /** The rate whose extremes are kept. */
  bpm?: number | null;
  /** The count whose highest is kept. */
  falls?: number;
  /** In place of its kind's. */
  title?: string;
  describe(course: Course): string;
}

export type Conditions = Partial<Record<AlarmKind, Condition>>;

/** A brief drop of the link needs no alarm, since it is reconnected. */
const FAULT_DELAY_SECONDS = 3;
/** These faults are reported only after a wait of their own. */
const PROMPT_FAULTS: Fault['kind'][] = ['analysis', 'time-limit'];
/** These faults leave no rate to show. */
const BLINDING_FAULTS: Fault['kind'][] = ['disconnected', 'no-data', 'device', 'backlog', 'analysis', 'internal'];
/** An alarm for frequent loss ends only well under its limit, so that it does not come and go. */
const LOSS_CLEARING_SHARE = 2 / 3;

const whole = Math.round;

function duration(seconds: number): string {
  return seconds < 120 ? `${whole(seconds)} s` : `${Math.floor(seconds / 60)} min`;
}

function limitCondition(
  rate: 'fhr' | 'mhr',
  side: 'low' | 'high',
  bpm: number | null,
  settings: AlarmSettings,
): Condition {
  const name = `${rate}${side === 'low' ? 'Low' : 'High'}` as const;
  const limit = settings[`${name}Bpm`];
  return {
    holds: bpm === null ? null : outOfLimits(rate, bpm, settings) === side,
    delaySeconds: settings[`${name}Seconds`],
    bpm,
    describe: ({ lowestBpm, highestBpm, heldSeconds }) =>
      side === 'low'
        ? `${whole(lowestBpm)} bpm at the lowest, ${duration(heldSeconds)} under the limit of ${limit}`
        : `${whole(highestBpm)} bpm at the highest, ${duration(heldSeconds)} over the limit of ${limit}`,
  };
}

function fetalConditions(
  { fhr }: Observation,
  trace: RecentTrace,
  settings: AlarmSettings,
  isRaised: (kind: AlarmKind) => boolean,
): Conditions {
  const { levelBpm, lostAtBpm, falls } = trace;
  const isVeryLow = fhr !== null && whole(fhr) < settings.fhrVeryLowBpm;
  const lowBpm = Math.max(settings.fhrLowBpm, settings.fhrVeryLowBpm);
  return {
    'fhr-low': {
      ...limitCondition('fhr', 'low', fhr, { ...settings, fhrLowBpm: lowBpm }),
      severeDelaySeconds: isVeryLow ? settings.fhrVeryLowSeconds : undefined,
    },
    'fhr-high': limitCondition('fhr', 'high', fhr, settings),
    'prolonged-deceleration': {
      holds: fhr === null ? null : levelBpm !== null && fhr < levelBpm - settings.decelerationBpm,
      delaySeconds: settings.decelerationSeconds,
      bpm: fhr,
      describe: ({ lowestBpm, heldSeconds }) =>
        `${whole(lowestBpm)} bpm at the lowest, down from ${whole(levelBpm ?? 0)} for ${duration(heldSeconds)}`,
    },
    'recurring-falls': {
      holds: falls.length >= (isRaised('recurring-falls') ? 1 : settings.fallCount),
      delaySeconds: 0,
      bpm: Math.min(...falls.map(({ lowestBpm }) => lowestBpm)),
      falls: falls.length,
      describe: ({ lowestBpm, mostFalls }) =>
        `${whole(lowestBpm)} bpm at the lowest, up to ${mostFalls} in ${duration(WINDOW_SECONDS)}`,
    },
    'fall-then-loss': {
      holds: lostAtBpm !== null && fhr === null,
      delaySeconds: settings.fallLossSeconds,
      bpm: lostAtBpm,
      describe: ({ lowestBpm, heldSeconds }) =>
        `${whole(lowestBpm)} bpm, then no rate for ${duration(heldSeconds)}: listen to the fetal heart`,
    },
  };
}

function signalConditions(
  { seconds, fhr, mhr, expectsFhr, expectsMhr, leadsOff, faults, isMonitor }: Observation,
  trace: RecentTrace,
  settings: AlarmSettings,
  isRaised: (kind: AlarmKind) => boolean,
): Conditions {
  const cause = faults.find(({ kind, severity }) => severity === 'alarm' && BLINDING_FAULTS.includes(kind));
  const withheld = faults.find(({ kind }) => kind === 'wrong-rate' && fhr === null && mhr === null);
  const advice = (cause ?? withheld)?.title ?? `Check the ${isMonitor ? 'transducer' : 'electrodes'}`;
  // One long loss has an alarm of its own.
  const lossPercent = trace.lossPercent(seconds, settings.signalLossSeconds);
  return {
    coincidence: {
      holds: fhr === null || mhr === null ? null : isCoincident(fhr - mhr, settings.coincidenceBpm),
      delaySeconds: settings.coincidenceSeconds,
      describe: () => "The fetal rate may be the mother's: confirm it another way",
    },
    'signal-loss': {
      holds: expectsFhr && fhr === null,
      delaySeconds: settings.signalLossSeconds,
      describe: () => `${advice}. Listen to the fetal heart`,
    },
    'frequent-loss': {
      holds: lossPercent >= settings.lossPercent * (isRaised('frequent-loss') ? LOSS_CLEARING_SHARE : 1),
      delaySeconds: 0,
      describe: () =>
        `No rate for ${whole(trace.lossPercent(seconds, Infinity))} % of the last ${duration(WINDOW_SECONDS)}. ${advice}`,
    },
    'maternal-loss': {
      // The fault's own alarm says that there are no rates at all.
      holds: expectsMhr && mhr === null && !cause && !withheld,
      delaySeconds: settings.maternalLossSeconds,
      describe: () => "The fetal rate cannot be checked against the mother's. Take her pulse",
    },
    'lead-off': {
      holds: leadsOff.length > 0,
      delaySeconds: settings.leadOffSeconds,
      describe: () => leadsOff.join(', '),
    },
  };
}

function faultConditions(faults: readonly Fault[]): Conditions {
  return Object.fromEntries(
    faults.flatMap(({ kind, severity, title, message }) => {
      const delaySeconds = PROMPT_FAULTS.includes(kind) ? 0 : FAULT_DELAY_SECONDS;
      const condition: Condition = { holds: true, delaySeconds, title, describe: () => message };
      return severity === 'alarm' && FAULT_ALARMS[kind] ? [[FAULT_ALARMS[kind], condition]] : [];
    }),
  );
}

/** Adds the second twin's conditions, by the same limits. The first's titles then name their twin too. */
export function withSecondTwin(
  first: Conditions,
  observation: Observation,
  trace: RecentTrace,
  settings: AlarmSettings,
  isRaised: (kind: AlarmKind) => boolean,
): Conditions {
  const { fhr, second } = observation;
  if (!second) return first;
  const likes = new Map(Object.entries(SECOND_FETAL_ALARMS) as [AlarmKind, AlarmKind][]);
  const own = conditionsOf({ ...observation, ...second }, trace, settings, (kind) => isRaised(likes.get(kind) ?? kind));
  const conditions: Conditions = {
    ...first,
    'twin-coincidence': {
      holds: fhr === null || second.fhr === null ? null : isCoincident(fhr - second.fhr, settings.coincidenceBpm),
      delaySeconds: settings.coincidenceSeconds,
      describe: () => 'Both traces may follow one heart: confirm each twin another way',
    },
  };
  for (const [kind, like] of likes) {
    conditions[kind] = first[kind] && { ...first[kind], title: alarmTitle(kind, true) };
    conditions[like] = own[kind];
  }
  return conditions;
}

/** A kind that is left out does not hold. */
export function conditionsOf(
  observation: Observation,
  trace: RecentTrace,
  settings: AlarmSettings,
  isRaised: (kind: AlarmKind) => boolean,
): Conditions {
  return {
    ...fetalConditions(observation, trace, settings, isRaised),
    'mhr-low': limitCondition('mhr', 'low', observation.mhr, settings),
    'mhr-high': limitCondition('mhr', 'high', observation.mhr, settings),
    ...signalConditions(observation, trace, settings, isRaised),
    ...faultConditions(observation.faults),
  };
}
