// The verdict in a midwife's words.
import type { Presentation } from '../../src-dsp/model/body.ts';
import { isTooEarly, isUnderVernix } from '../../src-dsp/model/pregnancy.ts';
import type { SignalCheck, Verdict } from '../../src-main/ward/placement/verdict.ts';
import { wireOf } from './wires.ts';

export const VERDICT_TITLES: Record<Verdict, string> = {
  listening: 'Listening…',
  found: 'Fetal signal found',
  'abnormal-rate': 'Abnormal heart rate',
  'one-twin': 'Only one twin found',
  'second-heart': 'Another fetal heart',
  'mother-only': 'Mother only',
  'check-electrode': 'Check the electrodes',
  'no-heartbeat': 'No heartbeat found',
  'no-signal': 'No signal from the device',
};

const MOST_NAMED = 3;
const NAMES = new Intl.ListFormat('en-GB');

const WHERE_TO_MOVE: Record<Presentation, string> = {
  cephalic: 'Move the electrodes 3 to 5 cm lower, towards the side of the fetal back.',
  breech: 'Move the electrodes 3 to 5 cm higher, towards the side of the fetal back.',
  transverse: 'Spread the electrodes from side to side, along the fetus.',
};

export function verdictTitle({ verdict, suspects, abnormalRates }: SignalCheck, hasTwin = false): string {
  if (verdict === 'found' && hasTwin) return 'Both twins found';
  if (verdict === 'abnormal-rate') return abnormalRates[0];
  if (verdict !== 'check-electrode' || suspects.length > MOST_NAMED) return VERDICT_TITLES[verdict];
  return `Check electrode${suspects.length > 1 ? 's' : ''} ${NAMES.format(suspects.map((name) => wireOf(name).name))}`;
}

export function whatToTry({ verdict, hasFetus }: SignalCheck, presentation: Presentation | null | undefined): string[] {
  switch (verdict) {
    case 'listening':
      return ['Ask her to lie still. This takes about 10 seconds.'];
    case 'found':
      return ['The placement works. Start recording.'];
    case 'abnormal-rate':
      return ['The fetal signal is there. Confirm both heart rates another way now, and start recording.'];
    case 'one-twin':
      return [
        'Confirm both heartbeats by Doppler or ultrasound.',
        'Spread the electrodes over both twins, or try a scheme with more leads.',
      ];
    case 'second-heart':
      return ['The leads seem to hold a fetal heart that is not followed. If these are twins, follow both.'];
    case 'mother-only':
      return [
        'Confirm the fetal heartbeat by Doppler or ultrasound.',
        presentation ? WHERE_TO_MOVE[presentation] : 'Find the lie, and move the electrodes over the fetal back.',
        'Ask her to relax her abdomen, or try another scheme.',
      ];
    case 'check-electrode':
      return [
        'Press it down and check its wire. If that fails, clean the skin and use a new one.',
        ...(hasFetus ? ['The other leads still show the fetal signal.'] : []),
      ];
    case 'no-heartbeat':
      return ['Check that every wire is on its electrode.', 'Ask her to lie still, and move mains cables away.'];
    case 'no-signal':
      return ['Check its cable and its battery. Pinard connects again by itself.'];
  }
}

export function gestationWarning(days: number | undefined): string | undefined {
  if (isTooEarly(days)) return 'Before week 20 the fetal ECG is usually too small to record.';
  if (!isUnderVernix(days)) return undefined;
  return 'In weeks 28 to 32 the vernix insulates the fetus. Its signal may be weak or absent even with a good placement.';
}
