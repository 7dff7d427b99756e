import { timesOf, within } from '../../../src-dsp/annotation/contents.ts';
import { isEcgLead, type LeadView, MAX_PROCESSED_VIEW_SECONDS } from '../../../src-dsp/model/annotation.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import type { Stretch } from '../../../src-dsp/model/stretch.ts';
import type { Envelope } from '../../storage/pyramid.ts';
import { envelopeOf } from './envelope.ts';
import type { ProcessedLeads } from './processed-leads.ts';
import type { LeadsRequest } from './schemas.ts';
import type { AnnotationServices } from './sets.ts';

/** The mother's beats as a set has them, or else as the machine found them. */
export function maternalTimes(
  { sets, analyses }: AnnotationServices,
  id: string,
  setId: string | undefined,
  stretch: Stretch,
): number[] {
  const marked = setId ? sets.contents({ id, setId }).maternal : [];
  if (marked.length > 0) return timesOf(within(marked, stretch));
  const analysis = analyses.current(id);
  return analysis ? timesOf(analyses.beats(analysis.id, stretch.startSeconds, stretch.endSeconds).maternal) : [];
}

/** `view` is the one that could be given. Channels that are no ECG are always raw. */
export async function viewLeads(
  services: AnnotationServices,
  processedLeads: ProcessedLeads,
  request: LeadsRequest,
): Promise<{ view: LeadView; channels: Envelope[]; fetalEcg?: Envelope }> {
  const { sessions, analyses } = services;
  const { id, setId, startSeconds, endSeconds, pixels, channels } = request;
  const source = sessions.source(id);
  if (channels.some((c) => !source.channels[c])) throw new InputError('This session has no such channel.');
  const stretch = { startSeconds, endSeconds };
  const view = endSeconds - startSeconds > MAX_PROCESSED_VIEW_SECONDS ? 'raw' : request.view;
  const viewOf = (c: number): LeadView => {
    if (!isEcgLead(source.channels[c])) return 'raw';
    return view === 'cancelled' && source.channels[c].role !== 'abdominal' ? 'filtered' : view;
  };

  const envelopes = new Map<number, Envelope>();
  const processed = async (group: number[], isCancelled: boolean): Promise<Envelope[]> => {
    const waveforms = await processedLeads.read({
      id,
      channels: group,
      stretch,
      maternalTimes: isCancelled ? (context) => maternalTimes(services, id, setId, context) : undefined,
    });
    return waveforms.map((waveform) => envelopeOf(waveform, stretch, pixels));
  };
  const load = async (kind: LeadView): Promise<void> => {
    const group = channels.filter((c) => viewOf(c) === kind);
    if (group.length === 0) return;
    const loaded =
      kind === 'raw'
        ? sessions.envelopes(id, startSeconds, endSeconds, pixels, group)
        : await processed(group, kind === 'cancelled');
    group.forEach((c, index) => envelopes.set(c, loaded[index]));
  };
  await Promise.all([load('cancelled'), load('filtered'), load('raw')]);

  const analysis = analyses.current(id);
  const fetalEcg = analysis && analyses.fetalEnvelope(analysis.id, startSeconds, endSeconds, pixels);
  return { view, channels: channels.flatMap((c) => envelopes.get(c) ?? []), fetalEcg };
}
