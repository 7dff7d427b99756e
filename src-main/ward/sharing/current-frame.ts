import { z } from 'zod';
import { DEFAULT_PAPER, PAPER_SCALES, PAPER_SPEEDS } from '../../../src-dsp/strip/paper.ts';
import type { WardServices } from '../bed/services.ts';
import type { ViewerFrame } from './frame.ts';

/** How much of the strip a new viewer gets: more than a ward screen shows, and far less than may queue for it. */
const HISTORY_SECONDS = 3600;

const paperPreference = z
  .object({ 'strip.paper': z.object({ cmPerMinute: z.literal(PAPER_SPEEDS), scale: z.enum(PAPER_SCALES) }) })
  .transform((preferences) => preferences['strip.paper']);

/** What the monitor shows now. Fields are picked one by one, so that nothing new in the recorder's reaches a viewer. */
export function currentFrame(
  services: WardServices,
  bedLabel: string,
  extent: 'with history' | 'news only',
): ViewerFrame {
  const { recorder } = services;
  const { status, latest, nowSeconds } = recorder;
  const paper = services.settings.get('preferences', paperPreference, DEFAULT_PAPER);
  const frame = { sentAtMs: performance.now(), bedLabel, paper, recording: null };
  if (status.phase !== 'recording' || status.startedAt === null) return frame;
  return {
    ...frame,
    recording: {
      startedAt: status.startedAt,
      nowSeconds,
      isSimulated: status.settings?.device === 'simulator',
      fhr: latest?.numerals.fhr.value ?? null,
      mhr: latest?.numerals.mhr.value ?? null,
      uc: latest?.numerals.uc.value ?? null,
      traces:
        latest && extent === 'news only' ? latest.traces : recorder.traces(Math.max(0, nowSeconds - HISTORY_SECONDS)),
      alarms: services.alarms.active.map(({ title, category, hasEnded }) => ({
        title,
        isClinical: category === 'clinical',
        hasEnded,
      })),
    },
  };
}
