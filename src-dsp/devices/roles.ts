import { type Channel, type ChannelRole, microvoltsPerUnit } from '../model/channel.ts';
import { MIN_ECG_RATE_HZ } from '../model/limits.ts';

type Described = Pick<Channel, 'label' | 'unit' | 'rateHz'>;
/** Labels whose role depends on the other channels. */
type Hint = ChannelRole | 'any-ecg' | 'fetal-ecg' | 'any-rate' | 'pulse-rate' | 'unlabelled' | 'unknown';

const RATE_WORD = 'hr|heart ?rate|bpm';
const BARE_RATE_NAME = /^(us|pulse|fo?etal|fo?etus|baby|maternal|mother)( \d)?$/;
const MAX_TRACE_RATE_HZ = 10;

/** A rate with its owner before or after it, as in "fetal HR" and "Heart rate (mother)". */
function rateOf(owner: string, abbreviations: string): RegExp {
  const rate = `${RATE_WORD}|rate`;
  return new RegExp(`\\b(${abbreviations}|(${owner})( \\w+)? ?(${rate})|(${rate}) ?(${owner}))\\b`);
}

/** Units that say that a channel is no ECG, whatever its label. */
const OTHER_QUANTITY = /^(mmhg|cmh2o|[hk]?pa|%|bpm|hz|m?s|m?g|kg|deg\w?|k?ohms?|us|m?l(\/\w+)?|m\/s.*|[mu]a|db)$/i;
/** Raw counts, or volts whose prefix was lost on the way. */
const POSSIBLE_VOLTAGE = /^(|nu|nd|au|a\.u\.|adu|adc|lsb|raw|bits?|counts?|n\/?a|unknown|\W+|.{0,3}v(olts?)?\W*)$/i;

/** Tried in order on the label's words, in lower case and with digits split off. */
const HINTS: [RegExp, Hint][] = [
  [/\b(quality|status|flags?|peaks?|valid|mode|time ?stamp|leads? ?off|n?seq)\b/, 'other'],
  [rateOf('f|fo?etal|fo?etus|baby|twin', 'fhr|fhf|fcf'), 'fhr'],
  [rateOf('m|mat|maternal|mother|mom|mum', 'mhr|mhf|fcm'), 'mhr'],
  [/\b(direct|scalp|fse|decg|fsecg|spiral)/, 'scalp'],
  [/\b(pulse rate|pulse bpm|pr bpm)\b/, 'pulse-rate'],
  [new RegExp(`\\b(${RATE_WORD})\\b`), 'any-rate'],
  [/\b(ehg|electrohyst|uter\w* emg)/, 'ehg'],
  [/\b(toco|uc\b|ua\b|iup|uter|contraction)/, 'toco'],
  [/\b(emg|muscle|myo)/, 'muscle'],
  [/\b(doppler|dus\b|ultrasound|audio)/, 'doppler'],
  [/\b(ppg|pleth)/, 'ppg'],
  [/\b(resp|mat ?rsp|rsp|breath|effort|flow|eeg|eog|acc|gyro|temp|gsr|sync|saw|trig|marker|status|event)/, 'other'],
  [/\b(dc|abp|art|pap|cvp|spo|sao|co|fp|cz|pz|fz|oz|fpz|counter|battery|eda|xyz|digital)\b|^[agm] ?[xyz]$/, 'other'],
  [/\b(abd|a ?e[ck]g|belly)/, 'abdominal'],
  [/\b(tho|chest|m ?e[ck]g|maternal|mother)/, 'thoracic'],
  [/\bf(o?etal)? ?e[ck]g/, 'fetal-ecg'],
  [/e[ckx]g|^(lead )?(i{1,3}|av[rlf]|v|v[xyz]|ml ?i{1,3}|mcl)( \d+)?$/, 'any-ecg'],
  [/^(ch|chan|channel|col|column|sig|signal|lead|adc)? ?\d*$|^a \d+$/, 'unlabelled'],
];

function hintOf({ label, unit, rateHz }: Described): Hint {
  const words = (label.toLowerCase().match(/\p{L}+|\d+/gu) ?? []).join(' ');
  const find = (text: string): Hint => HINTS.find(([pattern]) => pattern.test(text))?.[1] ?? 'unknown';
  const hint = find(words);
  // In "Fetal (bpm)" only the unit says that it is a rate, and in a monitor's "Pulse" only its being stored so seldom.
  const isRate = /^bpm$/i.test(unit) || (rateHz > 0 && rateHz <= MAX_TRACE_RATE_HZ && BARE_RATE_NAME.test(words));
  return isRate && hint !== 'other' && !hint.endsWith('hr') ? find(`${words} bpm`.trim()) : hint;
}

/** How much a label leaves to be guessed. */
export function roleCertainty(channel: Described): 'named' | 'unnamed' | 'either heart' {
  const hint = hintOf(channel);
  return hint === 'any-rate' ? 'either heart' : hint === 'unknown' || hint === 'unlabelled' ? 'unnamed' : 'named';
}

/**
 * A rate called just "HR" is the heart that no other channel names. Fetal monitors call theirs HR1 and HR2, and
 * record contractions; anywhere else it is the wearer's, as her pulse is.
 */
function ownerOfRate(hints: readonly Hint[], labels: readonly string[], c: number): 'fhr' | 'mhr' {
  if (hints.includes('mhr') || /^us/i.test(labels[c])) return 'fhr';
  const isNumbered = /\d/.test(labels[c]);
  if (hints.includes('fhr')) return isNumbered && /2/.test(labels[c]) ? 'fhr' : 'mhr';
  const numbered = labels.filter((label, other) => hints[other] === 'any-rate' && /\d/.test(label));
  if (numbered.length && !isNumbered) return 'mhr';
  const hasLeads = hints.some((hint) => hint === 'any-ecg' || hint === 'abdominal' || hint === 'thoracic');
  return !hasLeads && (hints.includes('toco') || numbered.length > 1) ? 'fhr' : 'mhr';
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
  const hints = channels.map((channel) => (isFilteredTwin(channel.label, channels) ? 'other' : hintOf(channel)));
  const labels = channels.map(({ label }) => label);
  const hasAbdominal = hints.includes('abdominal');
  const hasOtherLeads = hints.some((hint) => ['abdominal', 'any-ecg', 'unlabelled'].includes(hint));
  const hasEcg = hasOtherLeads || hints.includes('fetal-ecg');
  return channels.map(({ unit, rateHz }, c) => {
    const hint = hints[c];
    const mayBeVoltage = microvoltsPerUnit(unit) !== undefined || POSSIBLE_VOLTAGE.test(unit);
    switch (hint) {
      case 'pulse-rate':
        return 'mhr';
      case 'any-rate':
        return ownerOfRate(hints, labels, c);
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
        return OTHER_QUANTITY.test(unit) ? 'other' : hint;
      default:
        return hint;
    }
  });
}
