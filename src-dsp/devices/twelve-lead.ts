import type { Channel } from '../model/channel.ts';

export const TWELVE_LEADS = ['I', 'II', 'III', 'aVR', 'aVL', 'aVF', 'V1', 'V2', 'V3', 'V4', 'V5', 'V6'];

/** Each is so much of lead I and so much of lead II. They hold nothing new, so they are only ever shown. */
export const DERIVED_LEADS = { III: [-1, 1], aVR: [-0.5, -0.5], aVL: [1, -0.5], aVF: [-0.5, 1] };

/** Whether these are the eight measured leads of a 12-lead front end, and the other four are still to be derived. */
export function isTwelveLead(channels: readonly Channel[]): boolean {
  const leads = TWELVE_LEADS.map((name) => channels.find(({ label }) => label === name));
  return leads.every((lead, l) =>
    TWELVE_LEADS[l] in DERIVED_LEADS ? !lead : lead && lead.rateHz === leads[0]?.rateHz,
  );
}
