import { type Channel, type ChannelRole, microvoltsPerUnit } from '../model/channel.ts';
import { MIN_ECG_RATE_HZ } from '../model/limits.ts';

type Described = Pick<Channel, 'label' | 'unit' | 'rateHz'>;
/** Labels whose role depends on the other channels. */
type Hint = ChannelRole | 'any-ecg' | 'fetal-ecg' | 'unlabelled' | 'unknown';

/** Tried in order on the label's words, in lower case and with digits split off. */
const HINTS: [RegExp, Hint][] = [
  [/\b(direct|scalp|fse|decg|fsecg|spiral)/, 'scalp'],
  [/\b(fhr|fhf|fcf|f(o?etal)? (hr|heart rate))\b/, 'fhr'],
  [/\b(mhr|hr|pulse rate|heart rate)\b/, 'mhr'],
  [/\b(ehg|electrohyst|uter\w* emg)/, 'ehg'],
  [/\b(toco|uc\b|ua\b|iup|uter|contraction)/, 'toco'],
  [/\b(emg|muscle|myo)/, 'muscle'],
  [/\b(doppler|dus\b|ultrasound|audio)/, 'doppler'],
  [/\b(ppg|pleth)/, 'ppg'],
  [/\b(resp|mat ?rsp|rsp|breath|effort|flow|eeg|eog|acc|gyro|temp|gsr|sync|saw|trig|marker|status|event)/, 'other'],
  [/\b(dc|abp|art|pap|cvp|spo|sao|co|fp|cz|pz|fz|oz|fpz|counter|battery)\b/, 'other'],
  [/\b(abd|a ?e[ck]g|belly)/, 'abdominal'],
  [/\b(tho|chest|m ?e[ck]g|maternal|mother)/, 'thoracic'],
  [/\bf(o?etal)? ?e[ck]g/, 'fetal-ecg'],
  [/e[ck]g|^(lead )?(i{1,3}|av[rlf]|v|v[xyz]|ml ?i{1,3}|mcl)( \d+)?$/, 'any-ecg'],
  [/^(ch|chan|channel|col|column|sig|signal|lead|adc)? ?\d*$|^a \d+$/, 'unlabelled'],
];

function hintOf(label: string): Hint {
  const words = label.toLowerCase().match(/\p{L}+|\d+/gu) ?? [];
  return HINTS.find(([pattern]) => pattern.test(words.join(' ')))?.[1] ?? 'unknown';
}

/** Such as EHG1_Butter-4 beside EHG1: using both would count one electrode twice. */
function isFilteredTwin(label: string, channels: readonly Described[]): boolean {
  const original = /^(.+?)[ _-]+(butter|filt|docfilt|bandpass)/i.exec(label)?.[1];
  return channels.some((channel) => channel.label === original);
}

/**
 * Guesses each channel's role from the labels of the whole recording. A lead called just "ECG" or "V2" is a chest
 * lead beside named abdominal leads; without them it is all there is to search, so it counts as abdominal.
 */
export function guessRoles(channels: readonly Described[]): ChannelRole[] {
  const hints = channels.map(({ label }) => (isFilteredTwin(label, channels) ? 'other' : hintOf(label)));
  const hasAbdominal = hints.includes('abdominal');
  const hasOtherLeads = hints.some((hint) => ['abdominal', 'any-ecg', 'unlabelled'].includes(hint));
  const hasEcg = hasOtherLeads || hints.includes('fetal-ecg');
  return channels.map(({ unit, rateHz }, c) => {
    const hint = hints[c];
    const mayBeVoltage = microvoltsPerUnit(unit) !== undefined || /^(|nu|nd|au|a\.u\.|adu|counts?)$/i.test(unit);
    switch (hint) {
      case 'fetal-ecg':
        return !mayBeVoltage ? 'other' : hasOtherLeads ? 'scalp' : 'abdominal';
      case 'any-ecg':
        return !mayBeVoltage ? 'other' : hasAbdominal ? 'thoracic' : 'abdominal';
      case 'unlabelled':
        return mayBeVoltage ? 'abdominal' : 'other';
      case 'unknown':
        return mayBeVoltage && !hasEcg && rateHz >= MIN_ECG_RATE_HZ ? 'abdominal' : 'other';
      case 'abdominal':
      case 'thoracic':
        return mayBeVoltage ? hint : 'other';
      default:
        return hint;
    }
  });
}
