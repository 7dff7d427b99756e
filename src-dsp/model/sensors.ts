/** The heart rates that sensors other than the electrodes give. */
export const SENSOR_TRENDS = {
  doppler: { heart: 'fhr', name: 'Doppler', method: 'autocorrelation' },
  dopplerPeaks: { heart: 'fhr', name: 'Doppler', method: 'peaks' },
  pulse: { heart: 'mhr', name: 'Pulse sensor', method: null },
} as const;

export type SensorTrend = keyof typeof SENSOR_TRENDS;

/** At 4 Hz, NaN where the sensor shows no rate. A trend is absent where the recording has no such sensor. */
export type SensorTraces = Partial<Record<SensorTrend, Float32Array>>;
