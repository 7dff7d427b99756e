import { CHANNEL_ROLES, type Channel, type ChannelRole } from '../../../src-dsp/model/channel.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { MAX_CHANNELS, MAX_RECORDING_SECONDS } from '../../../src-dsp/model/limits.ts';
import { guessRoles } from '../../../src-dsp/devices/roles.ts';
import { describeSeconds, oneLine } from './text.ts';

/** Studio audio: nothing that a Doppler or an ECG device writes is faster. */
const MAX_RATE_HZ = 192_000;
const MAX_LABEL_LENGTH = 80;

export type FileChannel = Omit<Channel, 'role'> & { role?: ChannelRole };

const UNIT_SPELLINGS: [RegExp, string][] = [
  // The micro sign as UTF-8, Latin-1 and the DOS code page leave it, and as a lossy conversion does.
  [/^(u|µ|μ|Âµ|Î¼|æ|\ufffd|\?|mi[ck]ro ?)v(olts?)?$|^(㎶|мкВ)$/i, 'uV'],
  // The same in Shift JIS, GBK and EUC-JP, EUC-KR and Big5, when read as Western text.
  [/^(ƒÊ|¦Ì|¥ì|£g)V$/, 'uV'],
  [/^(m|milli ?)v(olts?)?$|^(㎷|мВ)$/i, 'mV'],
  [/^(n|nano ?)v(olts?)?$/i, 'nV'],
  [/^v(olts?)?$/i, 'V'],
  [/^bpm$/i, 'bpm'],
];

/** A character that is not understood leaves a mark: without one, a damaged µV would read as V. */
export function normalUnit(text: string): string {
  const unit = text
    .replace(/\p{Cc}(?=v)/giu, '_')
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim();
  const known = UNIT_SPELLINGS.find(([pattern]) => pattern.test(unit));
  return (
    known?.[1] ??
    unit
      .replace(/[µμ]/g, 'u')
      .replace('°', 'deg')
      .replaceAll(' ', '')
      .replace(/[^!-~]+/g, '_')
  );
}

export function parseRole(text: string | undefined): ChannelRole | undefined {
  return CHANNEL_ROLES.find((role) => role === text);
}

export function checkChannelCount(count: number): void {
  if (count > MAX_CHANNELS) throw new InputError(`it has ${count} channels; the limit is ${MAX_CHANNELS}`);
}

export function checkDuration(seconds: number): void {
  if (seconds <= MAX_RECORDING_SECONDS) return;
  const limit = describeSeconds(MAX_RECORDING_SECONDS);
  throw new InputError(`it claims to last ${describeSeconds(seconds)}; the limit is ${limit}`);
}

export function checkRate(rateHz: number): void {
  if (rateHz > 0 && rateHz <= MAX_RATE_HZ) return;
  throw new InputError(`its sampling rate is ${rateHz} Hz; it must be above 0 and at most ${MAX_RATE_HZ} Hz`);
}

/** Gives every channel a label of its own, a plain unit and, unless the file states one, a guessed role. */
export function completeChannels(found: readonly FileChannel[]): Channel[] {
  checkChannelCount(found.length);
  const taken = new Set<string>();
  const tidy = found.map((channel, c) => {
    checkRate(channel.rateHz);
    const stated = oneLine(channel.label.normalize()).slice(0, MAX_LABEL_LENGTH).trim() || `ch${c + 1}`;
    let label = stated;
    for (let copy = 2; taken.has(label); copy++) label = `${stated}_${copy}`;
    taken.add(label);
    return { ...channel, label, unit: normalUnit(channel.unit) };
  });
  const inUse = tidy.filter(({ role }) => role !== 'other');
  const guesses = guessRoles(inUse);
  return tidy.map((channel) => ({ ...channel, role: channel.role ?? guesses[inUse.indexOf(channel)] }));
}

export function cutShort(subject: string, keptSeconds: number, claimedSeconds?: number): string {
  const claim = claimedSeconds === undefined ? '' : ` of ${describeSeconds(claimedSeconds)}`;
  return `${subject} is cut short (truncated); kept the first ${describeSeconds(keptSeconds)}${claim}`;
}
