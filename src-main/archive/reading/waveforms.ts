import { InputError } from '../../../src-dsp/model/input-error.ts';
import {
  CALIPER_NAMES,
  type CaliperName,
  type Correction,
  type WaveformStretch,
} from '../../../src-dsp/model/waveform.ts';
import { appendCorrection } from '../../storage/calipers.ts';
import { write } from '../../storage/database.ts';
import { audit } from '../../platform/audit.ts';
import type { Platform } from '../../platform/platform.ts';
import type { TaskControl } from '../../platform/tasks.ts';
import type { SessionReading } from './session-reading.ts';

/** The machine's averages and calipers. They are made when asked for, and never stored. */
export async function averageSession(
  { sessions, dsp }: Platform,
  id: string,
  reading: SessionReading,
  control: Partial<TaskControl> = {},
): Promise<WaveformStretch[]> {
  const source = sessions.source(id);
  const channels = reading.leads.filter((c) => source.channels[c].role === 'abdominal');
  if (!channels.length) return [];
  return dsp.run('reading.waveforms', { channels, beats: reading.beats() }, { source, ...control });
}

export function correctCalipers(services: Platform, id: string, correction: Omit<Correction, 'operator'>): void {
  const { db, sessions, settings } = services;
  if (!sessions.get(id).channels[correction.channel]) throw new InputError('This session has no such lead.');
  const names = Object.keys(CALIPER_NAMES) as CaliperName[];
  const placed = names.flatMap((name) => correction.calipers?.[name] ?? []);
  if (placed.some((ms, c) => ms <= placed[c - 1])) {
    throw new InputError(`The calipers must lie in this order: ${Object.values(CALIPER_NAMES).join(', ')}.`);
  }
  write(db, () => {
    appendCorrection(db, id, { ...correction, operator: settings.operator() });
    audit(services, 'session.edited', { sessionId: id });
  });
}
