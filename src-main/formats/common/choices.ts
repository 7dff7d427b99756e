import type { ChannelRole } from '../../../src-dsp/model/channel.ts';

/** What a user may say about a file, where the file does not say it or says it wrongly. */
export interface Choices {
  /** The sampling rate of a file that states none. A file's own rate outranks it. */
  rateHz?: number;
  /** The rate of the ECG, whatever the file states; other channels change in proportion. Nothing is resampled. */
  trueRateHz?: number;
  /** By channel label; `*` stands for every ECG lead. */
  roles?: Record<string, ChannelRole>;
  units?: Record<string, string>;
  decimalMark?: '.' | ',';
  /** A workbook's sheet, or a MATLAB file's variable. */
  part?: string;
}

/** Something that a file left open and the reader had to assume. */
export interface Guess {
  about: 'rate' | 'role' | 'unit' | 'decimal' | 'part';
  text: string;
  /** The channels that it concerns. */
  labels?: string[];
  /** Too doubtful to analyse by: the user must answer first. */
  isTossUp?: boolean;
}

const FLAGS: Record<Guess['about'], string> = {
  rate: '--true-rate HZ',
  role: '--role LABEL=ROLE',
  unit: '--unit LABEL=UNIT',
  decimal: '--decimal point|comma',
  part: '--part NAME',
};

export function describeGuess({ about, text, isTossUp }: Guess): string {
  return `${text} (${FLAGS[about]} ${isTossUp ? 'answers' : 'corrects'} this)`;
}

const MAX_LABELS_NAMED = 4;

export function listLabels(labels: readonly string[]): string {
  const more = labels.length - MAX_LABELS_NAMED;
  return more > 1 ? `${labels.slice(0, MAX_LABELS_NAMED).join(', ')} and ${more} more` : labels.join(', ');
}
