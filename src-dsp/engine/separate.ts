import { median } from '../signal/statistics.ts';
import { type FoundBeat, positionsIn } from './common/found-beat.ts';
import type { Lead } from './common/lead.ts';
import { samplesIn, type SampleRange } from './common/timebase.ts';
import { intervalsOf } from './common/timing.ts';
import { positionsOf } from './common/tracker.ts';
import { type Memory, remember } from './fetal/memory.ts';
import { fillPauses } from './fetal/pauses.ts';
import { FASTER } from './gate/intruders.ts';
import { ESTABLISHED_ODDS } from './gate/jitter.ts';
import { type Fetus, learnFetus } from './maternal/cancel.ts';
import { cancelMother, findMother } from './maternal/mother.ts';
import { FEWEST_BEATS, type Search } from './search.ts';
import { FetalView, type Sighting, WORTHWHILE_EVIDENCE } from './view.ts';

const SHORTEST_SEARCH = samplesIn(4);
/** A search keeps this far from the beats on either side of its stretch. */
const GAP_MARGIN = samplesIn(0.2);
/** A fetus of this height against hers, on every lead, may have misled the search for her. */
const RIVAL_SIZE = 0.5;
/** A new complex is remembered from these log-odds against noise, and against a motor unit. */
const MEMORABLE_EVIDENCE = 30;
const MEMORABLE_HEART_ODDS = 20;
/** Beats this near a window's end may yet change, so they teach nothing. */
const UNSETTLED = samplesIn(3);

/** What one window hands to the next. Positions are in samples from the start of the window that holds it. */
export interface Prior {
  maternal: readonly number[];
  /** The fetus that was shown. */
  fetus?: Fetus;
  /** The best guess at the fetal beats, even if it had too little evidence to be shown. */
  guess?: readonly number[];
  /** The fetus, as long as it is seen again from time to time. */
  memory?: Memory;
}

export interface Separation {
  maternal: FoundBeat[];
  fetal: FoundBeat[];
  /** The leads without the mother. */
  residuals: readonly Lead[];
  /** Where the fetus was sought, if it was. */
  view?: FetalView;
  next: Prior;
}

function gapsIn(beats: readonly FoundBeat[], { start, end }: SampleRange): SampleRange[] {
  const edges = [start - GAP_MARGIN, ...positionsIn(beats).filter((position) => position > start), end + GAP_MARGIN];
  return edges
    .slice(1)
    .map((edge, i) => ({ start: Math.round(edges[i] + GAP_MARGIN), end: Math.round(edge - GAP_MARGIN) }))
    .filter((gap) => gap.end - gap.start >= SHORTEST_SEARCH);
}

/** A fetus that has turned needs a filter of its own. A new shape at a higher rate must prove that it is a heart. */
function turnedIn(view: FetalView, gap: SampleRange, usualInterval = 0): FoundBeat[] {
  const sighting = view.follow(view.search(gap), gap);
  if (!sighting) return [];
  const { beats, fit } = sighting;
  const isFaster = median(intervalsOf(positionsIn(beats))) < FASTER * usualInterval;
  return isFaster && !fit.match.isKnownShape && fit.heartOdds < ESTABLISHED_ODDS ? [] : beats;
}

function memoryOf(view: FetalView, { fit, beats }: Sighting, earlier: Memory | undefined): Memory | undefined {
  const { isKnownShape } = fit.match;
  const isMemorable = fit.evidence > MEMORABLE_EVIDENCE && fit.heartOdds > MEMORABLE_HEART_ODDS;
  const settled = positionsOf(fit.credited).filter((beat) => beat < view.scene.length - UNSETTLED);
  if (!beats.length || settled.length < FEWEST_BEATS || !(isKnownShape || isMemorable)) return undefined;
  return remember(view.bands, settled, isKnownShape ? earlier : undefined);
}

/**
 * Finds both hearts in one window of conditioned leads, of which the first `abdominalCount` may show the fetus. A
 * fetus that the prior does not lead to is sought in `search`.
 */
export function separate(leads: readonly Lead[], abdominalCount: number, prior: Prior, search?: Search): Separation {
  const whole = { start: 0, end: leads[0].signal.length };
  let { mother, residuals } = findMother(leads, prior.maternal, prior.fetus);
  // A heart can only be called the fetus's beside another that is the mother's.
  if (!abdominalCount || mother.beats.length < FEWEST_BEATS || !(prior.guess || search))
    return { maternal: mother.beats, fetal: [], residuals, next: { maternal: positionsIn(mother.beats) } };

  let view = new FetalView({ leads: residuals, abdominalCount, mother }, prior.memory);
  let sighting = view.follow(prior.guess ?? [], whole);
  const found = search && !prior.fetus && !sighting?.beats.length ? view.search(search) : [];
  if (found.length >= FEWEST_BEATS) {
    const fetus = learnFetus(residuals, found);
    const rivalsMother = fetus.templates.every(
      (template, c) => Math.max(...template.map(Math.abs)) > RIVAL_SIZE * mother.shape.heights[c],
    );
    if (rivalsMother) ({ mother, residuals } = findMother(leads, [], fetus, false));
    else residuals = cancelMother(leads, mother, fetus);
    const noise = rivalsMother ? undefined : view.scene.noise;
    view = new FetalView({ leads: residuals, abdominalCount, mother }, prior.memory, noise);
    const fresh = view.follow(found, whole);
    if (fresh && (fresh.beats.length || fresh.fit.evidence > (sighting?.fit.evidence ?? 0))) sighting = fresh;
  }

  const followed = sighting?.beats ?? [];
  const gaps = search && (followed.length || prior.fetus) ? gapsIn(followed, search) : [];
  const turned = gaps.flatMap((gap) =>
    turnedIn(view, gap, median(intervalsOf(positionsIn(followed))) || prior.memory?.interval),
  );
  const fetal = [...followed, ...turned].sort((a, b) => a.position - b.position);
  const fetus = fetal.length >= FEWEST_BEATS ? learnFetus(residuals, positionsIn(fetal)) : undefined;
  const tracked = sighting && sighting.fit.evidence > WORTHWHILE_EVIDENCE ? sighting.fit.beats : undefined;
  return {
    maternal: mother.beats,
    fetal: fillPauses(view.scene, fetal, whole),
    residuals,
    view,
    next: {
      maternal: positionsIn(mother.beats),
      fetus,
      guess: turned.length ? fetus?.beats : tracked,
      memory: sighting && memoryOf(view, sighting, prior.memory),
    },
  };
}
