/** The heart rates that sensors other than the electrodes give. */
export const SENSOR_TRENDS = {
  doppler: { heart: 'fhr', name: 'Doppler, autocorrelation' },
  dopplerPeaks: { heart: 'fhr', name: 'Doppler, peaks' },
  /** A CTG monitor's other fetal channel, most often a twin. It is drawn, but not read. */
  secondFhr: { heart: 'fhr', name: 'second fetal channel' },
  pulse: { heart: 'mhr', name: 'pulse sensor' },
} as const;

export type SensorTrend = keyof typeof SENSOR_TRENDS;

/** At 4 Hz, NaN where the sensor shows no rate. A trend is absent where the recording has no such sensor. */
export type SensorTraces = Partial<Record<SensorTrend, Float32Array>>;
