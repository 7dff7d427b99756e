import { type GuidedSearch, redetectBeats, scalpReference } from '../../../src-dsp/annotation/redetect.ts';
import { type SnapRequest, snapBeats } from '../../../src-dsp/annotation/snap.ts';
import { filtered, type Waveform, withoutMother } from '../../../src-dsp/annotation/waveforms.ts';
import type { Beat } from '../../../src-dsp/model/detection.ts';
import { withScratch } from '../../../src-dsp/signal/scratch.ts';
import type { JobContext } from '../../platform/dsp/job.ts';

interface LeadsRequest {
  /** With the margins that the view needs. */
  raw: Waveform[];
  /** Given, the mother is cancelled at these beats. */
  maternalSeconds?: number[];
}

function processLeads({ raw, maternalSeconds }: LeadsRequest): Waveform[] {
  return withScratch(() => {
    const waveforms = maternalSeconds ? withoutMother(raw, maternalSeconds) : raw.map(filtered);
    return waveforms.map((waveform) => ({ ...waveform, samples: waveform.samples.slice() }));
  });
}

export const annotationJobs = {
  'annotation.leads': processLeads,
  'annotation.snap': (request: SnapRequest, { source, progress }: JobContext): Promise<number[]> =>
    snapBeats(source, request, progress),
  'annotation.redetect': (search: GuidedSearch, { source, progress }: JobContext): Promise<Beat[]> =>
    redetectBeats(source, search, progress),
  'annotation.scalp': (channel: number, { source, progress }: JobContext): Promise<Beat[]> =>
    scalpReference(source, channel, progress),
};
