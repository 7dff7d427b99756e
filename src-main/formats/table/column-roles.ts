// Checks the roles that the labels suggest against the columns' values.
import { guessRoles, roleCertainty } from '../../../src-dsp/devices/roles.ts';
import { type Channel, holdsEcg } from '../../../src-dsp/model/channel.ts';
import { TRACE_RATE_HZ } from '../../../src-dsp/model/ctg.ts';
import { type Guess, listLabels } from '../common/choices.ts';
import type { Behaviour, ColumnWatch } from './column-watch.ts';
import type { SignalColumn } from './columns.ts';
import type { Content } from './time-units.ts';

type Cause = Behaviour | 'gravity';

const CAUSES: Record<Cause, string> = {
  gravity: 'an accelerometer',
  constant: 'a constant value',
  'few values': 'a flag or an idle input',
  counting: 'a counter or a time stamp',
  pulses: 'a slower sensor',
  held: 'a slower sensor',
};
/** Beyond these a mean rate is more likely the other heart's. */
const SLOWEST_LIKELY_FETAL_BPM = 100;
const FASTEST_LIKELY_MATERNAL_BPM = 115;
/** The usual range of a body-worn accelerometer. */
const MAX_G = 4;
/** How far from 1 g the mean of a moving wearer's accelerometer may be. */
const GRAVITY_TOLERANCE_G = 0.15;

const isLead = ({ role }: Channel): boolean => role === 'abdominal' || role === 'thoracic';

/** A named lead may be flat, a test ramp, or slower than the table. But a column of few values must not be searched for beats. */
function whyNoLead(channel: Channel, { behaviour }: ColumnWatch): Behaviour | undefined {
  if (!isLead(channel)) return undefined;
  return roleCertainty(channel) === 'unnamed' || behaviour === 'few values' ? behaviour : undefined;
}

/** The first of three unnamed columns, after a lead, whose means make up 1 g. */
function findAccelerometer(channels: readonly Channel[], watches: readonly ColumnWatch[]): number {
  return watches.findLastIndex((_, first) => {
    const axes = watches.slice(first, first + 3);
    const areUnnamed = channels
      .slice(first, first + 3)
      .every((axis) => isLead(axis) && roleCertainty(axis) === 'unnamed');
    const gravity = Math.hypot(...axes.map(({ mean }) => mean || 0));
    const followsLargerLead = watches.slice(0, first).some(({ largest }) => largest > MAX_G);
    return (
      axes.length === 3 &&
      areUnnamed &&
      followsLargerLead &&
      Math.abs(gravity - 1) < GRAVITY_TOLERANCE_G &&
      axes.every(({ largest }) => largest <= MAX_G)
    );
  });
}

/** Judged before the rate is known, since it helps to tell what a time column counts. */
export function contentOf(signals: readonly SignalColumn[], watches: readonly ColumnWatch[]): Content {
  const roles = guessRoles(signals.map((signal) => ({ ...signal, rateHz: TRACE_RATE_HZ })));
  if (roles.some((role) => role === 'fhr' || role === 'mhr') && !roles.some((role) => holdsEcg({ role })))
    return 'heart rates';
  const isLikeRate = ({ mean, largest }: ColumnWatch): boolean => mean > SLOWEST_LIKELY_FETAL_BPM && largest < 256;
  return watches.some(isLikeRate) ? 'perhaps heart rates' : 'signals';
}

function isOtherHeartLikely({ role }: Channel, { mean }: ColumnWatch): boolean {
  return role === 'fhr' ? mean < SLOWEST_LIKELY_FETAL_BPM : mean > FASTEST_LIKELY_MATERNAL_BPM;
}

/** `watches` has one for each of the first channels. `isStated` tells those that the table itself calls leads. */
export function checkRoles(
  given: readonly Channel[],
  watches: readonly ColumnWatch[],
  isStated: boolean,
): { channels: Channel[]; guesses: Guess[] } {
  const seen: (Cause | undefined)[] = watches.map((watch, c) => whyNoLead(given[c], watch));
  const firstAxis = findAccelerometer(given, watches);
  if (firstAxis >= 0) seen.fill('gravity', firstAxis, firstAxis + 3);
  const hasLiveLead = watches.some((_, c) => isLead(given[c]) && !seen[c]);
  const causes = seen.map((cause) => (hasLiveLead || (cause !== 'constant' && cause !== 'held') ? cause : undefined));
  const rates = given.filter(({ role }) => role === 'fhr' || role === 'mhr');
  const doubtful = rates.filter(
    (channel) =>
      rates.every((rate) => roleCertainty(rate) === 'either heart') &&
      isOtherHeartLikely(channel, watches[given.indexOf(channel)]),
  );
  const channels = given.map((channel, c): Channel =>
    causes[c] || doubtful.includes(channel) ? { ...channel, role: 'other' } : channel,
  );

  const guesses: Guess[] = doubtful.map((channel) => ({
    about: 'role',
    labels: [channel.label],
    text: `${channel.label} averages ${Math.round(watches[given.indexOf(channel)].mean)} bpm and does not say whose heart it is: fhr or mhr?`,
    isTossUp: true,
  }));
  for (const cause of new Set(causes.flatMap((one) => (one ? CAUSES[one] : [])))) {
    const labels = channels.filter((_, c) => causes[c] && CAUSES[causes[c]] === cause).map(({ label }) => label);
    guesses.push({ about: 'role', labels, text: `kept ${listLabels(labels)} out of the leads, as ${cause}` });
  }
  const labels = channels
    .filter((channel) => isLead(channel) && roleCertainty(channel) === 'unnamed')
    .map(({ label }) => label);
  if (labels.length && !isStated) {
    guesses.push({
      about: 'role',
      labels,
      text: `took ${listLabels(labels)} for abdominal ECG, which no heading says`,
    });
  }
  return { channels, guesses };
}
