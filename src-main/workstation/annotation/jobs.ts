import { widened } from '../../../src-dsp/annotation/contents.ts';
import { type GuidedSearch, redetectBeats, scalpReference } from '../../../src-dsp/annotation/redetect.ts';
import { type SnapRequest, snapBeats } from '../../../src-dsp/annotation/snap.ts';
import {
  cancelContext,
  FILTER_MARGIN_SECONDS,
  filtered,
  readWaveforms,
  withoutMother,
} from '../../../src-dsp/annotation/waveforms.ts';
import type { Stretch } from '../../../src-dsp/model/annotation.ts';
import type { Beat } from '../../../src-dsp/model/detection.ts';
import type { Envelope } from '../../storage/pyramid.ts';
import type { JobContext } from '../dsp/job.ts';
import { envelopeOf } from './envelope.ts';

interface LeadsRequest extends Stretch {
  channels: number[];
  pixels: number;
  /** Given, the mother is cancelled at these beats. */
  maternalSeconds?: number[];
}

async function viewLeads(request: LeadsRequest, { source }: JobContext): Promise<Envelope[]> {
  const { channels, pixels, maternalSeconds } = request;
  const waveforms = maternalSeconds
    ? withoutMother(await readWaveforms(source, channels, cancelContext(request)), maternalSeconds)
    : (await readWaveforms(source, channels, widened(request, FILTER_MARGIN_SECONDS))).map(filtered);
  return waveforms.map((waveform) => envelopeOf(waveform, request, pixels));
}

export const annotationJobs = {
  'annotation.leads': viewLeads,
  'annotation.snap': (request: SnapRequest, { source, progress }: JobContext): Promise<number[]> =>
    snapBeats(source, request, progress),
  'annotation.redetect': (search: GuidedSearch, { source, progress }: JobContext): Promise<Beat[]> =>
    redetectBeats(source, search, progress),
  'annotation.scalp': (channel: number, { source, progress }: JobContext): Promise<Beat[]> =>
    scalpReference(source, channel, progress),
};
