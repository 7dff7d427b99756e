import { ratesAround } from '../../../src-dsp/annotation/rates.ts';
import { type Ctg, TRACE_RATE_HZ } from '../../../src-dsp/model/ctg.ts';
import { HEART_IDS } from '../../../src-dsp/model/fetus.ts';
import { sampleIndexAt } from '../../../src-dsp/model/signal-source.ts';
import type { TimeRange } from '../../formats/excerpt.ts';
import type { OutputFile } from '../../formats/common/output-files.ts';
import { trendsTable } from '../../formats/table/results.ts';
import type { Session } from '../../storage/sessions.ts';
import type { SetSummary } from '../annotation/sets.ts';
import type { ExportServices } from './services.ts';

/** The strip as analysed, or with the rates of the main set's beats where those are someone else's. */
async function stripOf(services: ExportServices, session: Session, main?: SetSummary): Promise<Ctg | undefined> {
  const { id, durationSeconds } = session;
  const ctg = services.analyst.status(id).analysis?.ctg;
  const { sets } = services;
  if (!ctg || !main || main.id === sets.list(id).find(({ kind }) => kind === 'machine')?.id) return ctg;
  const contents = sets.contents({ id, setId: main.id });
  if (HEART_IDS.every((heart) => !contents[heart].length)) return ctg;
  const { fhr, fhr2, mhr } = ratesAround(contents, { startSeconds: 0, endSeconds: durationSeconds }, session);
  return services.dsp.run('reading.traces', {
    ...ctg,
    fhr,
    mhr,
    ...((ctg.fhr2 || contents.fetal2.length) && { fhr2 }),
  });
}

/** No table where the session has no analysis. */
export async function sessionTrends(
  services: ExportServices,
  session: Session,
  range: TimeRange,
  main?: SetSummary,
): Promise<OutputFile[]> {
  const ctg = await stripOf(services, session, main);
  if (!ctg) return [];
  const [first, end] = [range.startSeconds, range.endSeconds].map((seconds) => sampleIndexAt(TRACE_RATE_HZ, seconds));
  const traces = {
    'FHR (bpm)': ctg.fhr,
    'MHR (bpm)': ctg.mhr,
    UC: ctg.uc,
    'baseline (bpm)': ctg.baseline,
    ...(ctg.fhr2 && ctg.twin && { 'FHR2 (bpm)': ctg.fhr2, 'baseline 2 (bpm)': ctg.twin.baseline }),
  };
  const trends = Object.entries(traces).map(([heading, values]) => ({ heading, values: values.subarray(first, end) }));
  return [trendsTable(trends, TRACE_RATE_HZ, first / TRACE_RATE_HZ - range.startSeconds)];
}
