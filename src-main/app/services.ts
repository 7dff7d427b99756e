import { AnnotationSets } from '../archive/annotation/sets.ts';
import type { ExportServices } from '../archive/export/services.ts';
import type { ReadingServices } from '../archive/reading/session-reading.ts';
import { Schemes } from '../archive/schemes/schemes.ts';
import { Analyst } from '../archive/sessions/analyst.ts';
import { Importer } from '../archive/sessions/importer.ts';
import type { RunningRecordings } from '../archive/sessions/running.ts';
import { type Host, nodeHost } from '../platform/host.ts';
import { openPlatform } from '../platform/platform.ts';
import { Alarms } from '../ward/bed/alarms.ts';
import { Recorder } from '../ward/bed/recorder.ts';
import type { WardServices } from '../ward/bed/services.ts';

/** All the parts. A feature names only those that it needs. */
export type Services = ReadingServices & ExportServices & WardServices & { importer: Importer };

/** Builds the parts over one data folder, each from those before it. */
export function openServices(dataDir: string, host: Host = nodeHost): Services {
  const platform = openPlatform(dataDir, host);
  const archive = {
    ...platform,
    sets: new AnnotationSets(platform),
    analyst: new Analyst(platform),
    schemes: new Schemes(platform),
  };
  const recorder = new Recorder(archive);
  const alarms = new Alarms(archive);
  platform.atClose(() => alarms.close());
  platform.atClose(() => recorder.close());
  const running: RunningRecordings = {
    find({ sessionId }) {
      const { status, latest, nowSeconds } = recorder;
      if (!status.sessionId || (sessionId ?? status.sessionId) !== status.sessionId) return undefined;
      const { fhr, mhr, uc } = latest?.numerals ?? {};
      const sources = { fhr: fhr?.source ?? null, mhr: mhr?.source ?? null, uc: uc?.source ?? null };
      return {
        sessionId: status.sessionId,
        nowSeconds,
        settledSeconds: latest?.settledSeconds ?? 0,
        traces: (fromSeconds) => ({ ...recorder.traces(fromSeconds), sources, ucNote: latest?.ucNote ?? null }),
      };
    },
  };
  return { ...archive, importer: new Importer(archive), recorder, alarms, running };
}
