import { z } from 'zod';
import { outOfLimits } from '../../../src-dsp/model/alarm-settings.ts';
import { DEFAULT_PAPER } from '../../../src-dsp/strip/paper.ts';
import { paper as paperSchema } from '../../platform/schemas.ts';
import type { Settings } from '../../storage/settings.ts';
import type { Bed } from '../bed/bed.ts';
import type { ViewerFrame } from './frame.ts';

const paperPreference = z.object({ 'strip.paper': paperSchema }).transform((preferences) => preferences['strip.paper']);

/**
 * What a bed's monitor shows now, with so much of its strip or else only what is new. Fields are picked one by one, so
 * that nothing new in the recorder's reaches a viewer.
 */
export function currentFrame(settings: Settings, bed: Bed, bedLabel: string, historySeconds?: number): ViewerFrame {
  const { recorder } = bed;
  const { status, latest, nowSeconds } = recorder;
  const paper = settings.get('preferences', paperPreference, DEFAULT_PAPER);
  const alarms = bed.alarms.state.alarms.map(({ title, category, priority, hasEnded, isOfEarlierVisit }) => ({
    title,
    isClinical: category === 'clinical',
    priority,
    hasEnded,
    isOfEarlierVisit,
  }));
  const frame = { sentAtMs: performance.now(), bedLabel, paper, recording: null };
  if (status.phase !== 'recording' || status.startedAt === null) return alarms.length ? { ...frame, alarms } : frame;
  const [fhr, mhr, uc] = (['fhr', 'mhr', 'uc'] as const).map((name) => latest?.numerals[name].value ?? null);
  const second = latest?.numerals.fhr2 ?? (status.fetuses === 2 && { value: null });
  return {
    ...frame,
    recording: {
      startedAt: status.startedAt,
      nowSeconds,
      isSimulated: status.isSimulated,
      fhr,
      mhr,
      uc,
      ...(second && { second: { fhr: second.value, beyond: outOfLimits('fhr', second.value, bed.alarms.settings) } }),
      beyond: { fhr: outOfLimits('fhr', fhr, bed.alarms.settings), mhr: outOfLimits('mhr', mhr, bed.alarms.settings) },
      traces:
        latest && !historySeconds ? latest.traces : recorder.traces(Math.max(0, nowSeconds - (historySeconds ?? 0))),
      alarms,
    },
  };
}
