import { cancelMother, redetect, scalpBeats } from '../engine/review.ts';
import type { Beat, Heart } from '../model/detection.ts';
import { InputError } from '../model/input-error.ts';
import type { SignalSource } from '../model/signal-source.ts';
import type { Stretch } from '../model/stretch.ts';
import { inBlocks, timesIn } from './blocks.ts';
import { widened, within } from './contents.ts';
import { readWaveforms, type Waveform } from './waveforms.ts';

/** Confirmed beats up to this far from a stretch are used for the detector's template. */
export const GUIDE_MARGIN_SECONDS = 15;
/** Neighbouring blocks may place one beat a little differently, on either side of their edge. */
const EDGE_SECONDS = 0.1;

export interface GuidedSearch extends Stretch {
  heart: Heart;
  maternalSeconds: number[];
  confirmedSeconds: number[];
  /** The other twin's beats, which are cancelled first. */
  twinSeconds?: number[];
}

async function detectInBlocks(
  source: SignalSource,
  channels: number[],
  stretch: Stretch,
  onProgress: (fraction: number) => void,
  detect: (waveforms: Waveform[], context: Stretch) => Beat[],
): Promise<Beat[]> {
  let lastSeconds = -Infinity;
  return inBlocks(stretch, onProgress, async (block) => {
    const context = widened(block, GUIDE_MARGIN_SECONDS);
    const waveforms = await readWaveforms(source, channels, context);
    const beats = detect(waveforms, context).map((beat) => ({
      ...beat,
      seconds: beat.seconds + waveforms[0].startSeconds,
    }));
    const fresh = within(beats, widened(block, EDGE_SECONDS)).filter(
      ({ seconds }) => seconds > lastSeconds + EDGE_SECONDS,
    );
    lastSeconds = fresh.at(-1)?.seconds ?? lastSeconds;
    return fresh;
  });
}

/** Searches the abdominal and chest leads. A scalp lead is a reference, and never takes part. */
export async function redetectBeats(
  source: SignalSource,
  search: GuidedSearch,
  onProgress: (fraction: number) => void,
): Promise<Beat[]> {
  const { heart } = search;
  const candidates = source.channels.flatMap(({ role, rateHz }, index) =>
    role === 'abdominal' || role === 'thoracic' ? [{ role, rateHz, index }] : [],
  );
  const first =
    candidates.find(({ role }) => role === 'abdominal') ?? (heart === 'maternal' ? candidates.at(0) : undefined);
  if (!first) throw new InputError('This session has no abdominal lead to search.');
  const { rateHz } = first;
  const leads = candidates.filter((lead) => lead.rateHz === rateHz);
  return detectInBlocks(
    source,
    leads.map(({ index }) => index),
    search,
    onProgress,
    (waveforms, context) => {
      const local = (times: number[]): number[] =>
        timesIn(times, context).map((seconds) => seconds - waveforms[0].startSeconds);
      const maternalSeconds = local(search.maternalSeconds);
      const twinSeconds = local(search.twinSeconds ?? []);
      let signal = { leads: waveforms.map(({ samples }) => samples), rateHz };
      // Or the search would find whichever twin is the stronger.
      for (const seconds of twinSeconds.length ? [maternalSeconds, twinSeconds] : [])
        signal = cancelMother(signal.leads, signal.rateHz, seconds);
      return redetect({
        ...signal,
        roles: leads.map(({ role }) => role),
        heart,
        maternalSeconds,
        confirmedSeconds: local(search.confirmedSeconds),
      });
    },
  );
}

export function scalpReference(
  source: SignalSource,
  channel: number,
  onProgress: (fraction: number) => void,
): Promise<Beat[]> {
  const whole = { startSeconds: 0, endSeconds: source.durationSeconds };
  return detectInBlocks(source, [channel], whole, onProgress, ([{ samples, rateHz }]) => scalpBeats(samples, rateHz));
}
