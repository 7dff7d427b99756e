export type Heart = 'fetal' | 'maternal';

export interface Beat {
  seconds: number;
  /** 0 to 1. */
  confidence: number;
  /**
   * Whether the signal shows that no beat lies between the previous one and this. Where it is false the
   * interval is not a heart period, and no rate may be drawn from it.
   */
  follows: boolean;
}

export type LeadState = 'good' | 'noisy' | 'flat' | 'saturated' | 'off';

/** The signal's quality during the second that starts at `second`. Arrays follow the order of the leads given. */
export interface SecondQuality {
  second: number;
  /** 0 (no fetal signal) to 1. */
  fetal: number;
  leadStates: LeadState[];
  /** Height of the averaged fetal QRS on each lead; 0 where no fetus is found. */
  fetalMicrovolts: number[];
  /** That height over the lead's noise, as a ratio; 0 where no fetus is found. */
  fetalSnr: number[];
}

export interface Detection {
  fetal: Beat[];
  /** The second twin's. */
  fetal2?: Beat[];
  maternal: Beat[];
  /** Empty for methods that do not judge quality. */
  quality: SecondQuality[];
}
