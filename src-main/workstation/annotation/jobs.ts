import { widened } from '../../../src-dsp/annotation/contents.ts';
import { FILTER_MARGIN_SECONDS, filtered, readWaveforms } from '../../../src-dsp/annotation/waveforms.ts';
import type { Stretch } from '../../../src-dsp/model/annotation.ts';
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
  const { channels, pixels } = request;
  const waveforms = (await readWaveforms(source, channels, widened(request, FILTER_MARGIN_SECONDS))).map(filtered);
  return waveforms.map((waveform) => envelopeOf(waveform, request, pixels));
}

export const annotationJobs = {
  'annotation.leads': viewLeads,
};
