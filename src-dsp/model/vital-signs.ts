/** The mother's. The ranges only catch a slip of the finger. */
export const VITAL_SIGNS = {
  systolic: { name: 'Systolic', unit: 'mmHg', min: 40, max: 300 },
  diastolic: { name: 'Diastolic', unit: 'mmHg', min: 20, max: 200 },
  pulse: { name: 'Pulse', unit: 'bpm', min: 20, max: 250 },
  temperature: { name: 'Temperature', unit: '°C', min: 30, max: 44 },
  breaths: { name: 'Breaths', unit: 'a minute', min: 4, max: 70 },
  oxygen: { name: 'SpO2', unit: '%', min: 50, max: 100 },
} as const;

export type VitalSign = keyof typeof VITAL_SIGNS;
export type VitalSigns = Partial<Record<VitalSign, number>>;
