import { type GuidedSearch, redetectBeats, scalpReference } from '../../../src-dsp/annotation/redetect.ts';
import { type SnapRequest, snapBeats } from '../../../src-dsp/annotation/snap.ts';
import { filtered, type Waveform, withoutMother } from '../../../src-dsp/annotation/waveforms.ts';
import type { Beat } from '../../../src-dsp/model/detection.ts';
import type { Stretch } from '../../../src-dsp/model/stretch.ts';
import { withScratch } from '../../../src-dsp/signal/scratch.ts';
import type { Envelope } from '../../storage/pyramid.ts';
import type { JobContext } from '../../platform/dsp/job.ts';
import { envelopeOf } from './envelope.ts';

interface LeadsRequest extends Stretch {
  /** With the margins that the view needs. */
  raw: Waveform[];
  pixels: number;
  /** Given, the mother is cancelled at these beats. */
  maternalSeconds?: number[];
}

function viewLeads({ raw, pixels, maternalSeconds, ...stretch }: LeadsRequest): Envelope[] {
  return withScratch(() => {
    const waveforms = maternalSeconds ? withoutMother(raw, maternalSeconds) : raw.map(filtered);
    return waveforms.map((waveform) => envelopeOf(waveform, stretch, pixels));
  });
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
