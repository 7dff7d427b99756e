/** Bedside monitors warn when two heart rates are this close. */
export const COINCIDENCE_BPM = 5;

/** Whether a fetal rate that differs from the mother's by so much may be hers. */
export const isCoincident = (differenceBpm: number, withinBpm = COINCIDENCE_BPM): boolean =>
  Math.abs(differenceBpm) <= withinBpm;
