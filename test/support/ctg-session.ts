import type { Workstation } from '../../src-main/app/workstation.ts';

/** Stores and analyses a monitor's trace that follows this course, as if a device had sent it on 1 January 2000. */
export async function ctgSession({ services }: Workstation, minutes: number, fhr: (seconds: number) => number) {
  const writer = services.sessions.create({
    name: 'Simulated monitor',
    origin: 'device',
    startedAt: new Date(2000, 0, 1, 9, 5).getTime(),
    comments: ['Device: Simulated monitor'],
    channels: [{ label: 'FHR', role: 'fhr', rateHz: 4, gain: 100, baseline: 0, unit: 'bpm' }],
  });
  writer.append([Int32Array.from({ length: 240 * minutes }, (_, i) => 100 * fhr(i / 4))]);
  writer.finish();
  await services.analyst.finished(writer.id);
  return writer.id;
}
