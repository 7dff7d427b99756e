export const MAX_CHANNELS = 64;
export const MIN_ECG_RATE_HZ = 100;
export const MAX_ECG_RATE_HZ = 16_000;
export const MAX_RECORDING_SECONDS = 72 * 3600;

export const MAX_BEDS = 8;

/** Every record is resampled to the rate for which the methods were published, so a length in taps means one thing. */
export const METHOD_RATE_HZ = 1000;
