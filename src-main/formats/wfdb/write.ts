import type { Channel } from '../../../src-dsp/model/channel.ts';
import { guessRoles } from '../../../src-dsp/devices/roles.ts';
import { frameBlocks, framingOf, interleave } from '../common/frames.ts';
import type { OutputFile } from '../common/output-files.ts';
import { packSamples } from '../common/packing.ts';
import type { Writable } from '../common/recording.ts';
import { clockFields, type StartTime, twoDigits } from '../common/start-time.ts';
import { surveyChannels } from '../common/survey.ts';
import { oneLine } from '../common/text.ts';
import { ROLES_COMMENT } from './read.ts';

/** The reference library's limit is 50 characters with a signal file's extension. */
const MAX_NAME_LENGTH = 40;
/** Lines may have 255 bytes, and a character takes up to four. */
const COMMENT_LINE = /[ -~]{1,250}(?= |$)|.{1,60}/gu;
const MAX_LABEL_LENGTH = 40;
/** Without a unit, readers would take the samples for millivolts. */
const NO_UNIT = 'NU';
const ROLES_PER_LINE = 20;

/** WFDB's tools open only records named with letters, digits, underscores and hyphens. */
export function legalRecordName(name: string): string {
  const plain = name.normalize('NFKD').replace(/\p{M}/gu, '');
  const legal = plain.replace(/[^\w-]+|^-/g, '_').slice(0, MAX_NAME_LENGTH);
  return /[a-z0-9]/i.test(legal) ? legal : 'record';
}

function formatStart({ date, secondsOfDay }: StartTime): string {
  const milliseconds = Math.floor((secondsOfDay % 1) * 1000 + 1e-3);
  const time = clockFields(secondsOfDay).join(':') + (milliseconds ? `.${String(milliseconds).padStart(3, '0')}` : '');
  return date ? `${time} ${twoDigits(date.day)}/${twoDigits(date.month)}/${date.year}` : time;
}

function describeRoles(channels: readonly Channel[]): string[] {
  const roles = channels.map(({ role }) => role);
  if (guessRoles(channels).every((guess, c) => guess === roles[c])) return [];
  const lines = [];
  while (roles.length) lines.push(ROLES_COMMENT + roles.splice(0, ROLES_PER_LINE).join(' '));
  return lines;
}

function commentLines({ patient, comments = [], channels }: Writable): string[] {
  const identity = patient ? [`Patient ID: ${patient.id}`, `Patient name: ${patient.name}`] : [];
  return [...identity, ...comments, ...describeRoles(channels)]
    .flatMap((comment) => oneLine(comment).match(COMMENT_LINE) ?? [])
    .map((line) => `# ${line.trim()}`);
}

function sumOf(samples: Int32Array, first: number, run: number, stride: number): number {
  let sum = 0;
  for (let frame = first; frame < samples.length; frame += stride) {
    for (let i = frame; i < frame + run; i++) sum = (sum + samples[i]) | 0;
  }
  return sum;
}

/** The signal file, in the narrowest of formats 16, 24 and 32 that holds every count, and then its header. */
export function wfdbFiles(name: string, content: Writable): OutputFile[] {
  const { channels, start } = content;
  const framing = framingOf(content);
  const { samplesPerFrame } = framing;
  const firstValues: number[] = [];
  const checksums = new Int16Array(channels.length);
  let bits = 0;

  async function* samples(): AsyncGenerator<Uint8Array> {
    const surveys = await surveyChannels(content, framing);
    // A format's lowest value is kept for missing samples.
    const largest = Math.max(...surveys.flatMap(({ min, max }) => [-min, max]));
    bits = [16, 24].find((width) => largest < 2 ** (width - 1)) ?? 32;
    const missingValues = channels.map(() => -(2 ** (bits - 1)));
    for await (const block of frameBlocks(content, framing)) {
      const stream = interleave(block, missingValues);
      let offset = 0;
      samplesPerFrame.forEach((run, c) => {
        firstValues[c] ??= stream[offset];
        checksums[c] += sumOf(stream, offset, run, stream.length / block.frameCount);
        offset += run;
      });
      yield packSamples(stream, bits / 8);
    }
  }

  function signalLine({ label, gain, baseline, unit, adcBits = bits, adcZero = 0 }: Channel, c: number): string {
    return [
      `${name}.dat`,
      samplesPerFrame[c] > 1 ? `${bits}x${samplesPerFrame[c]}` : bits,
      `${gain}(${Math.round(baseline)})/${unit.replace(/[^!-~]/g, '') || NO_UNIT}`,
      adcBits,
      Math.round(adcZero),
      firstValues[c],
      checksums[c],
      0,
      [...oneLine(label)].slice(0, MAX_LABEL_LENGTH).join(''),
    ].join(' ');
  }

  function header(): string[] {
    const record = [name, channels.length, framing.frameRateHz, framing.frameCount];
    if (start) record.push(formatStart(start));
    return [[record.join(' '), ...channels.map(signalLine), ...commentLines(content), ''].join('\n')];
  }

  return [
    { name: `${name}.dat`, chunks: samples },
    { name: `${name}.hea`, chunks: header },
  ];
}
