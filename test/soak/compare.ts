import { MISSING_SAMPLE } from '../../src-dsp/model/channel.ts';
import { openRecording } from '../../src-main/formats/open-recording.ts';
import { type Device, LEADS, RATE_HZ, STAMP_PERIOD } from './device.ts';

const BLOCK_SECONDS = 60;

/**
 * Holds every sample of an export against the one that was sent at its place in time. The first stamp ties the two
 * clocks together, so a gap of the wrong length makes every later sample wrong. Positions are the device's.
 */
export async function compareExport(file: string, { patient }: Device, startedNearSample: number) {
  const exported = await openRecording(file);
  const result = { present: 0, missing: 0, wrong: 0, gapStarts: [] as number[], lastSample: 0 };
  let offset: number | undefined;
  let isInGap = false;

  for (let seconds = 0; seconds < exported.durationSeconds; seconds += BLOCK_SECONDS) {
    const stored = await exported.read(seconds, seconds + BLOCK_SECONDS);
    const stamps = stored[LEADS];
    const first = stamps.findIndex((stamp) => stamp !== MISSING_SAMPLE);
    if (offset === undefined && first >= 0) {
      const wrapped = stamps[first] - (seconds * RATE_HZ + first);
      offset = wrapped + STAMP_PERIOD * Math.round((startedNearSample - wrapped) / STAMP_PERIOD);
    }
    if (offset === undefined) continue;
    const start = offset + seconds * RATE_HZ;
    const sent = await patient.read(start / RATE_HZ, start / RATE_HZ + BLOCK_SECONDS);

    for (let i = 0; i < stamps.length; i++) {
      const isMissing = stamps[i] === MISSING_SAMPLE;
      let isRight = isMissing || stamps[i] === (start + i) % STAMP_PERIOD;
      for (let c = 0; c < LEADS; c++) isRight &&= stored[c][i] === (isMissing ? MISSING_SAMPLE : sent[c][i]);
      if (!isRight) result.wrong++;
      else if (isMissing) result.missing++;
      else result.present++;
      if (isMissing && !isInGap) result.gapStarts.push(start + i);
      if (!isMissing) result.lastSample = start + i;
      isInGap = isMissing;
    }
  }
  return result;
}
