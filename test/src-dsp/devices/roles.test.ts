import { expect, test } from 'vitest';
import { guessRoles } from '../../../src-dsp/devices/roles.ts';

test.each([
  { AECG1: 'abdominal', Abdomen_2: 'abdominal', uni_abd3: 'abdominal', ch4: 'abdominal' },
  { Direct_1: 'scalp', 'Fetal scalp ECG': 'scalp', FECG: 'scalp', Abdomen_1: 'abdominal' },
  { ECG: 'thoracic', Thorax_1: 'thoracic', bi_tho1: 'thoracic', mECG: 'thoracic', Abdomen_1: 'abdominal' },
  { MLII: 'abdominal', V5: 'abdominal', 'ECG 1': 'abdominal', RESP: 'other', PLETH: 'ppg' },
  { uni_abd1: 'abdominal', dc1: 'other', matrsp: 'other', saw: 'other', sync: 'other', mystery: 'other' },
  { EHG1: 'ehg', 'EHG1_Butter-4-bi-0.08-5': 'other', TOCO: 'toco', 'TOCO_Butter-4-bi-0.08-5': 'other' },
  { FHR: 'fhr', FHR2: 'fhr', MHR: 'mhr', UC: 'toco', EMG: 'muscle', Doppler: 'doppler' },
  { left: 'abdominal', right: 'abdominal', 'EEG Fpz-Cz': 'other' },
  { FECG: 'abdominal', UC: 'toco' },
  { a: 'abdominal', b: 'abdominal' },
  { A0: 'abdominal', A1: 'abdominal' },
  { HR1: 'fhr', HR2: 'fhr', MHR: 'mhr', TOCO: 'toco' },
  { HR1: 'fhr', HR2: 'fhr', HR: 'mhr' },
  { HR: 'fhr', UC: 'toco' },
  { HR: 'mhr', 'Pulse rate': 'mhr', SpO2: 'other' },
  { ECG: 'abdominal', HR: 'mhr', TOCO: 'toco' },
  { FHR: 'fhr', HR: 'mhr', UC: 'toco' },
  { II: 'abdominal', HR: 'mhr', PLETH: 'ppg' },
  { FetalHeartRate: 'fhr', 'Heart rate (mother)': 'mhr', 'Twin B HR': 'fhr', MatHR: 'mhr', 'Scalp FHR': 'fhr' },
  { 'EXG Channel 0': 'abdominal', 'Analog Channel 0': 'other', 'Accel Channel 1': 'other', Timestamp: 'other' },
  { left: 'abdominal', ax: 'other', gz: 'other', ECG_R_Peaks: 'other', nSeq: 'other', 'FHR quality': 'other' },
])('%o', (expected) => {
  const channels = Object.keys(expected).map((label) => ({ label, unit: 'uV', rateHz: 500 }));
  expect(guessRoles(channels)).toEqual(Object.values(expected));
});

test('only a voltage, or an unknown unit, can be a lead', () => {
  const channels = ['mV', '', 'mmHg'].map((unit) => ({ label: '', unit, rateHz: 500 }));
  expect(guessRoles(channels)).toEqual(['abdominal', 'abdominal', 'other']);
});
