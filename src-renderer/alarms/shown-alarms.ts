import { ALARM_PRIORITIES, type AlarmCategory, type AlarmPriority, byUrgency } from '../../src-dsp/model/alarm.ts';
import type { BedAlarm } from '../../src-main/ward/bed/alarms.ts';
import type { BedView } from '../bed/bed-view.svelte.ts';
import { account } from '../shell/account.svelte.ts';

export interface Sound {
  category: AlarmCategory;
  priority: AlarmPriority;
  volumePercent: number;
}

/** The rate that each clinical alarm watches. */
const ALARMED_RATES: Partial<Record<BedAlarm['kind'], 'fhr' | 'fhr2' | 'mhr'>> = {
  'fhr-low': 'fhr',
  'fhr-high': 'fhr',
  'fall-then-loss': 'fhr',
  'prolonged-deceleration': 'fhr',
  'recurring-falls': 'fhr',
  'fhr2-low': 'fhr2',
  'fhr2-high': 'fhr2',
  'fhr2-fall-then-loss': 'fhr2',
  'fhr2-prolonged-deceleration': 'fhr2',
  'fhr2-recurring-falls': 'fhr2',
  'mhr-low': 'mhr',
  'mhr-high': 'mhr',
};

const rank = ({ priority }: { priority: AlarmPriority }): number => ALARM_PRIORITIES.indexOf(priority);

/** All beds' alarms. Those that wait for someone come first, and among them the most urgent. */
export const wardAlarms = (beds: readonly BedView[]): BedAlarm[] =>
  beds
    .flatMap(({ alarms }) => alarms?.alarms ?? [])
    .sort(
      (a, b) =>
        Number(a.isAcknowledged) - Number(b.isAcknowledged) ||
        rank(a) - rank(b) ||
        Number(a.hasEnded) - Number(b.hasEnded) ||
        byUrgency(a, b),
    );

/** The most urgent bed's tone, as loud as the loudest bed that sounds. */
export function wardSound(beds: readonly BedView[]): Sound | undefined {
  const sounds = beds.flatMap(({ alarms }): Sound[] =>
    alarms?.sound && alarms.soundPriority
      ? [{ category: alarms.sound, priority: alarms.soundPriority, volumePercent: alarms.volumePercent }]
      : [],
  );
  const first = sounds.sort((a, b) => rank(a) - rank(b)).at(0);
  return first && { ...first, volumePercent: Math.max(...sounds.map(({ volumePercent }) => volumePercent)) };
}

export function whose({ bedLabel, patientName, isOfEarlierVisit }: BedAlarm): string {
  if (account.isLocked || account.isAnnotator) return `${bedLabel}${isOfEarlierVisit ? ' · Earlier visit' : ''}`;
  return `${bedLabel} · ${isOfEarlierVisit ? 'Earlier visit: ' : ''}${patientName ?? 'Patient not named'}`;
}

/** An alarm's figures must not pass for the present rate. */
export function describe({ kind, category, detail, hasEnded, isOfEarlierVisit }: BedAlarm, bed?: BedView): string {
  const rate = ALARMED_RATES[kind];
  if (category === 'technical' || isOfEarlierVisit) return detail;
  if (hasEnded) return `Now over. ${detail}`;
  return rate && !kind.endsWith('fall-then-loss') && !bed?.update?.numerals[rate]?.value
    ? `No rate now. ${detail}`
    : detail;
}
