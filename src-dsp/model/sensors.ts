/** The heart rates that sensors other than the electrodes give. */
export const SENSOR_TRENDS = {
  doppler: { heart: 'fhr', name: 'Doppler, autocorrelation' },
  dopplerPeaks: { heart: 'fhr', name: 'Doppler, peaks' },
  pulse: { heart: 'mhr', name: 'pulse sensor' },
} as const;

export type SensorTrend = keyof typeof SENSOR_TRENDS;

/** At 4 Hz, NaN where the sensor shows no rate. A trend is absent where the recording has no such sensor. */
export type SensorTraces = Partial<Record<SensorTrend, Float32Array>>;
