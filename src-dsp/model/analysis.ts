import type { Ctg } from './ctg.ts';
import type { Beat } from './detection.ts';
import type { FetusCount } from './fetus.ts';
import type { Antenatal } from './nst.ts';
import type { WaveformSummary } from './waveform.ts';

export interface AnalysisOptions {
  /** The default engine, unless this names a published method. */
  method?: string;
  parameters?: Record<string, unknown>;
  /** The labels of the only channels to use. Without it, channels are picked by role. */
  leads?: readonly string[];
  /** With 2, both twins are followed, and each has a trace even if it stays empty. */
  fetuses?: FetusCount;
  /** Two fetal channels that both hold a rate keep their order, as they did at the bedside. */
  keepsChannelOrder?: boolean;
  /** Feeds the live engine piece by piece, as a device would. */
  live?: boolean;
  /** Also averages and measures the fetal beat, which reads the leads a second time. */
  waveform?: boolean;
  /** The stated sample rate is known to be far off: beats are found, but no heart rate is drawn. */
  isMistimed?: boolean;
  /** Reads the trace as a non-stress test too. */
  antenatal?: Antenatal;
}

/** All that is found in one recording. Plain data and typed arrays, so it crosses processes and is stored as it is. */
export interface Analysis {
  durationSeconds: number;
  method: string;
  version: number;
  parameters: Record<string, unknown>;
  /** The channels that fed the detector, in the order of each second's quality. */
  leads: number[];
  isLive: boolean;
  fetuses: FetusCount;
  fetal: Beat[];
  /** Empty with one fetus. */
  fetal2: Beat[];
  maternal: Beat[];
  ctg: Ctg;
  /** Null where it was not asked for, or no lead is clean enough. */
  waveform: WaveformSummary | null;
  warnings: string[];
}
