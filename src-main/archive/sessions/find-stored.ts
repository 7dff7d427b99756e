import { setImmediate } from 'node:timers/promises';
import type { SignalSource } from '../../../src-dsp/model/signal-source.ts';
import type { Platform } from '../../platform/platform.ts';

/** Nearly every other session differs within this, which spares reading it. */
const PROBE_SECONDS = 1;
const BLOCK_SECONDS = 30;

/** Labels and roles are left out: they can be corrected once a session is stored. */
const shapeOf = ({ channels, sampleCounts }: SignalSource): string =>
  JSON.stringify([sampleCounts, channels.map(({ rateHz, gain, baseline, unit }) => [rateHz, gain, baseline, unit])]);

const bytesOf = ({ buffer, byteOffset, byteLength }: Int32Array): Buffer => Buffer.from(buffer, byteOffset, byteLength);

const areEqual = (a: Int32Array[], b: Int32Array[]): boolean =>
  a.every((counts, channel) => bytesOf(counts).equals(bytesOf(b[channel])));

async function holdsSameSamples(stored: SignalSource, file: SignalSource): Promise<boolean> {
  for (let start = 0; start < file.durationSeconds; start += BLOCK_SECONDS) {
    const end = start + BLOCK_SECONDS;
    if (!areEqual(await stored.read(start, end), await file.read(start, end))) return false;
    // A recording may be waiting.
    await setImmediate();
  }
  return true;
}

/** The session that holds a file's very samples, whatever either is called. */
export async function findStored(
  { sessions }: Platform,
  file: SignalSource,
): Promise<{ id: string; name: string } | undefined> {
  const shape = shapeOf(file);
  let probe: Int32Array[] | undefined;
  for (const id of sessions.idsOfDuration(file.durationSeconds)) {
    const stored = sessions.source(id);
    if (shapeOf(stored) !== shape) continue;
    probe ??= await file.read(0, PROBE_SECONDS);
    if (areEqual(await stored.read(0, PROBE_SECONDS), probe) && (await holdsSameSamples(stored, file))) {
      return { id, name: sessions.get(id).name };
    }
  }
  return undefined;
}
