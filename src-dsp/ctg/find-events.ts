import { type Acceleration, type Episode, type SourcedTraces, type Span, TRACE_RATE_HZ } from '../model/ctg.ts';
import type { Antenatal } from '../model/nst.ts';
import type { ReadingChange } from '../model/reading-edit.ts';
import { knownSeconds, knownShare, overlapSeconds, secondsOf, sliceOf, without } from '../trace/series.ts';
import { findAbruptChanges } from './abrupt-changes.ts';
import { findBaseline } from './baseline.ts';
import { applyChanges, excludedStretches, withoutDismissed } from './changes.ts';
import { withoutSpikes } from './clean.ts';
import { typeDecelerations } from './decelerations.ts';
import { findExcursions } from './excursions.ts';
import { type Evidence, recurrences } from './figo/evidence.ts';
import { accelerationDefinition, findDefinedAccelerations } from './nst/accelerations.ts';
import { findDeepFalls, findSinusoidal, findSustainedMaternalRates, findSustainedRates } from './patterns.ts';
import type { PeriodReading } from './periods.ts';
import { findCoincidence, findSignalLoss, findTwinCoincidence } from './trust.ts';
import { findContractions, findTachysystole } from './uterus/contractions.ts';

/** What is known of a trace besides its samples. */
export interface ReadingContext {
  /** Given, the trace is a non-stress test. */
  antenatal?: Antenatal;
  /** A clinician's, oldest first. */
  changes?: readonly ReadingChange[];
}

export interface FoundEvents extends Omit<Evidence, 'bandwidths' | 'variabilityBpm'> {
  accelerations: Acceleration[];
  /** The usable rate without ectopic beats, which must not pass for healthy variability. */
  sinus: Float32Array;
}

/** A monitor's trace that is apart from the mother's for this long is the fetus's, and is read through a coincidence. */
const MIN_APART_SECONDS = 120;
/** A sinusoidal pattern's crests and troughs are no longer than this, and are no events of their own. */
const MAX_CREST_SECONDS = 30;

/** A monitor's brief jumps are set aside as its own errors, unless they keep coming. */
function abruptChangesOf(proven: Float32Array, clean: Float32Array): Episode[] {
  const jumps = findAbruptChanges(proven);
  const runs = recurrences(jumps);
  return jumps.filter(
    (jump) => knownShare(sliceOf(clean, jump)) > 0.5 || runs.some((run) => overlapSeconds(run, jump) > 0),
  );
}

/** The events of the fetus whose rate is `fhr`. */
export function findEvents(
  { fhr, fhr2, mhr, uc, sources, secondHeart = [] }: SourcedTraces,
  periods: PeriodReading,
  { antenatal, changes = [] }: ReadingContext,
): FoundEvents {
  const isFromBeats = sources.fhr === 'ecg';
  const excluded = excludedStretches(changes);
  const kept = without(fhr, excluded);
  const coincidence = withoutDismissed(findCoincidence(kept, mhr), changes);
  const isFetal = isFromBeats || !coincidence.length || knownSeconds(without(kept, coincidence)) >= MIN_APART_SECONDS;
  const read = isFetal ? kept : without(kept, coincidence);
  const proven = withoutSpikes(read, 'beats');
  const clean = isFromBeats ? proven : withoutSpikes(read, 'estimate');
  const usable = without(isFromBeats ? read : clean, coincidence);
  const sinus = without(clean, [...periods.disturbances, ...coincidence]);

  const baseline = findBaseline(clean);
  const contractions = applyChanges('contraction', findContractions(uc, sources.uc), changes, uc);
  const sinusoidal = withoutDismissed(findSinusoidal(clean), changes);
  const jumps = withoutDismissed(abruptChangesOf(proven, clean), changes);
  const isOwnEvent = (event: Span): boolean =>
    secondsOf(event) > MAX_CREST_SECONDS || !sinusoidal.some((wave) => overlapSeconds(wave, event) > 0);
  const [rises, falls] = findExcursions(clean, baseline);
  const accelerations = antenatal
    ? findDefinedAccelerations(
        without(clean, [...coincidence, ...jumps]),
        baseline,
        accelerationDefinition(antenatal.gestationDays),
      )
    : rises.map(({ start, end, peak, bpm }): Acceleration => ({ kind: 'acceleration', start, end, peak, bpm }));
  const typed = typeDecelerations(falls.filter(isOwnEvent), clean, contractions);
  const decelerations = applyChanges('deceleration', typed, changes, clean, baseline);
  const dismissed = typed.filter((fall) => !decelerations.some((other) => overlapSeconds(fall, other) > 0));
  const patterns = [
    ...findSustainedRates(clean, baseline),
    ...findSustainedMaternalRates(mhr),
    ...findDeepFalls(clean, decelerations).filter((fall) => !jumps.some((jump) => overlapSeconds(fall, jump) > 0)),
    ...periods.episodes,
    ...findTachysystole(contractions),
    ...(fhr2 ? findTwinCoincidence(fhr, fhr2) : []),
    ...secondHeart.map((span): Episode => ({ kind: 'second-heart', ...span })),
  ];
  return {
    fhr: without(clean, dismissed),
    usable,
    sinus,
    isFromBeats,
    baseline,
    accelerations: applyChanges('acceleration', accelerations.filter(isOwnEvent), changes, clean, baseline),
    decelerations,
    contractions,
    episodes: [
      ...findSignalLoss(fhr, fhr.length / TRACE_RATE_HZ),
      ...excluded,
      ...coincidence,
      ...sinusoidal,
      ...jumps,
      ...withoutDismissed(patterns, changes),
    ],
  };
}
