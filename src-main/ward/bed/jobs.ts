import { LeadAligner } from '../../../src-dsp/analysis/lead-aligner.ts';
import { createEngine } from '../../../src-dsp/engine/engine.ts';
import type { EngineUpdate } from '../../../src-dsp/engine/types.ts';
import { type Channel, toSignal } from '../../../src-dsp/model/channel.ts';
import type { FetusCount } from '../../../src-dsp/model/fetus.ts';
import { liveTrends } from '../../../src-dsp/sensors/live-trends.ts';

interface StreamPlan {
  channels: readonly Channel[];
  fetuses: FetusCount;
}

function liveEngine({ channels: leads, fetuses }: StreamPlan): (counts: readonly Int32Array[]) => EngineUpdate {
  const aligner = new LeadAligner(leads.map(({ rateHz }) => rateHz));
  const roles = leads.map(({ role }) => (role === 'thoracic' ? role : 'abdominal'));
  const engine = createEngine({ rateHz: aligner.rateHz, roles, fetuses, mode: 'live' });
  return (counts) =>
    engine.push(
      aligner.push(
        leads.map((lead, l) => toSignal(lead, counts[l])),
        [],
      ),
    );
}

/** Each is opened with its channels, and takes their next counts. */
export const recordingStreams = {
  'recording.engine': liveEngine,
  'recording.trends': ({ channels }: StreamPlan) => liveTrends(channels),
};
