// A WFDB record has one frame rate. Channels of several rates share long frames, which most readers average.
import { mainRateOf } from '../../../src-dsp/model/channel.ts';
import { framingOf } from '../common/frames.ts';
import type { Writable } from '../common/recording.ts';
import type { Header } from './header.ts';

/** Starts the comments about rates, which are written anew each time. */
export const RATES_COMMENT = 'Several rates: ';
const FURTHER_RECORD = `${RATES_COMMENT}further channels are in record `;
/** With an extension this stays within the reference library's 50 characters. */
const MAX_NAME_LENGTH = 46;

interface NamedRecord {
  name: string;
  content: Writable;
}

const hertz = (rateHz: number): number => Number(rateHz.toPrecision(5));
const commented = (content: Writable, ...more: string[]): Writable => ({
  ...content,
  comments: [...(content.comments ?? []), ...more],
});

export const ratesOf = ({ channels }: Writable): number[] => [...new Set(channels.map(({ rateHz }) => rateHz))];

export function furtherRecordsOf({ comments }: Header): string[] {
  const named = comments.filter((comment) => comment.startsWith(FURTHER_RECORD));
  return [...new Set(named.map((comment) => comment.slice(FURTHER_RECORD.length)))];
}

function atRate(content: Writable, rateHz: number): Writable {
  const kept = [...content.channels.keys()].filter((c) => content.channels[c].rateHz === rateHz);
  return {
    ...content,
    channels: kept.map((c) => content.channels[c]),
    sampleCounts: kept.map((c) => content.sampleCounts[c]),
    read: (from, to, indexes) => content.read(from, to, indexes?.map((c) => kept[c]) ?? kept),
  };
}

/** A record for each rate, the ECG's last. It keeps the name, and lists the others. */
export function recordsByRate(name: string, content: Writable): NamedRecord[] {
  const mainHz = mainRateOf(content.channels);
  const further = ratesOf(content)
    .filter((rateHz) => rateHz !== mainHz)
    .map((rateHz) => {
      const suffix = `_${hertz(rateHz)}Hz`.replace('.', 'p');
      const comment = `${RATES_COMMENT}this record starts with record ${name}, which has the annotations`;
      return {
        name: name.slice(0, MAX_NAME_LENGTH - suffix.length) + suffix,
        content: commented(atRate(content, rateHz), comment),
      };
    })
    .filter((record) => record.content.sampleCounts.some(Boolean));
  const main = commented(atRate(content, mainHz), ...further.map((record) => FURTHER_RECORD + record.name));
  return [...further, { name, content: main }];
}

/** All in one record, with a comment on the rates in the header and a warning for the user. */
export function inOneRecord(name: string, content: Writable, warn: (warning: string) => void): NamedRecord {
  if (ratesOf(content).length === 1) return { name, content };
  const caution =
    `there are ${hertz(framingOf(content).frameRateHz)} frames a second, and readers average each frame unless told not to ` +
    '(rdsamp -H; smooth_frames=False in wfdb.rdrecord). Beat numbers count the samples of the ECG, not frames';
  warn(`its channels have several rates, so ${caution}. One record for each rate (--split-rates) avoids this`);
  return { name, content: commented(content, RATES_COMMENT + caution) };
}
