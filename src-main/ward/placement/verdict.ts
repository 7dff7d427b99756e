import type { LeadState } from '../../../src-dsp/model/detection.ts';
import type { Evidence } from './evidence.ts';

export type Verdict =
  | 'listening'
  | 'found'
  | 'abnormal-rate'
  | 'one-twin'
  | 'second-heart'
  | 'mother-only'
  | 'check-electrode'
  | 'no-heartbeat'
  | 'no-signal';

export type Contact = 'good' | 'poor' | 'off';

export interface WiredLead {
  label: string;
  isAbdominal: boolean;
  /** The electrode that it is named for comes first. */
  electrodes: string[];
}

export interface SignalCheck {
  verdict: Verdict;
  /** Whether a fetus is seen, whatever else is wrong. */
  hasFetus: boolean;
  /** What is wrong with the rates, whatever the verdict. */
  abnormalRates: readonly string[];
  /** The electrodes to check. */
  suspects: string[];
  /** Without those of which nothing is known. */
  contacts: Record<string, Contact>;
  leads: (WiredLead & { state: LeadState | null; fetalMicrovolts: number; fetalSnr: number })[];
}

/** The verdict rests on this many of the latest seconds. */
export const VERDICT_SECONDS = 6;
/** A heart is found when it has a rate for this share of them. */
export const FOUND_SHARE = 0.65;
/** The engine needs up to this long to find a fetus that is there. */
export const WARM_UP_SECONDS = 10;

const isDead = (state: LeadState | null): boolean => state !== null && state !== 'good' && state !== 'noisy';

/**
 * The fewest electrodes that would explain the bad leads: a shared electrode is blamed only if every lead through it
 * is bad. Where the leads cannot tell two electrodes apart, both are named.
 */
function blame(leads: readonly WiredLead[], isBad: readonly boolean[], known: readonly string[] = []): string[] {
  const leadsOf = (name: string): number[] => [...leads.keys()].filter((l) => leads[l].electrodes.includes(name));
  const candidates = [...new Set(leads.flatMap(({ electrodes }) => electrodes))]
    .filter((name) => leadsOf(name).every((l) => isBad[l]))
    .sort((a, b) => leadsOf(b).length - leadsOf(a).length);
  const explained = new Set(known.flatMap(leadsOf));
  const blamed: string[] = [];
  for (const name of candidates) {
    const isTwin = blamed.some((other) => leadsOf(other).join() === leadsOf(name).join());
    if (!isTwin && leadsOf(name).every((l) => explained.has(l))) continue;
    blamed.push(name);
    for (const l of leadsOf(name)) explained.add(l);
  }
  const unexplained = leads.filter((_, l) => isBad[l] && !explained.has(l));
  return [...new Set([...known, ...blamed, ...unexplained.map(({ electrodes }) => electrodes[0])])];
}

interface Circumstances {
  /** Since the engine started on this placement. */
  listenedSeconds: number;
  isDeviceLost: boolean;
  /** As the hardware reports them. */
  electrodes: readonly { name: string; isOff: boolean }[];
  abnormalRates?: readonly string[];
  /** The leads hold a fetal heart that is not followed. */
  hasSecondHeart?: boolean;
}

export function checkSignal(
  wiring: readonly WiredLead[],
  latest: Evidence | undefined,
  { listenedSeconds, isDeviceLost, electrodes, abnormalRates = [], hasSecondHeart }: Circumstances,
): SignalCheck {
  const evidence = isDeviceLost ? undefined : latest;
  const areFound = [evidence?.fetalShare ?? 0, evidence?.fetal2Share].flatMap((share) =>
    share === undefined ? [] : share >= FOUND_SHARE,
  );
  const hasFetus = areFound.includes(true);
  const leads = wiring.map((lead, l) => {
    const { state = null, fetalMicrovolts = 0, fetalSnr = 0 } = evidence?.leads[l] ?? {};
    const isSeen = hasFetus && lead.isAbdominal && !isDead(state);
    return { ...lead, state, fetalMicrovolts: isSeen ? fetalMicrovolts : 0, fetalSnr: isSeen ? fetalSnr : 0 };
  });
  if (isDeviceLost) return { verdict: 'no-signal', hasFetus, abnormalRates, suspects: [], contacts: {}, leads };

  const isFaulty = leads.map(({ state }) => state !== null && state !== 'good');
  const reportedOff = electrodes.filter(({ isOff }) => isOff).map(({ name }) => name);
  const off = blame(
    wiring,
    leads.map(({ state }) => isDead(state)),
    reportedOff,
  );
  const faulty = blame(wiring, isFaulty, off);

  const contacts: Record<string, Contact> = {};
  for (const { name } of electrodes) contacts[name] = 'good';
  for (const lead of leads) if (lead.state === 'good') for (const name of lead.electrodes) contacts[name] = 'good';
  for (const name of faulty) contacts[name] = off.includes(name) ? 'off' : 'poor';

  const isWarm = listenedSeconds >= WARM_UP_SECONDS;
  // A noisy lead is worth mending only if the fetus cannot be had without it.
  const suspects = hasFetus || !isWarm ? off : faulty;
  let verdict: Verdict = (evidence?.maternalShare ?? 0) >= FOUND_SHARE ? 'mother-only' : 'no-heartbeat';
  if (suspects.length > 0) verdict = 'check-electrode';
  else if (hasFetus && abnormalRates.length > 0) verdict = 'abnormal-rate';
  else if (!areFound.includes(false)) verdict = hasSecondHeart ? 'second-heart' : 'found';
  else if (!isWarm) verdict = 'listening';
  else if (hasFetus) verdict = 'one-twin';
  return { verdict, hasFetus, abnormalRates, suspects, contacts, leads };
}
