// Two tracked trains, which may have changed hearts or share one, become two twins.
import { type FoundBeat, positionsIn } from './common/found-beat.ts';
import type { Lead } from './common/lead.ts';
import { samplesIn } from './common/timebase.ts';
import { learnFetus } from './maternal/cancel.ts';
import { FEWEST_BEATS } from './search.ts';
import type { Separation } from './separate.ts';
import { complexesOf, overlapping } from './twins/complexes.ts';
import { findOwners } from './twins/owners.ts';
import { Probe } from './twins/probe.ts';
import { distanceOf, distinctnessOf, leadWeights, type Signature, signatureOf } from './twins/signature.ts';

/** The log-odds from which a beat is surely one twin's. */
const SURE_LEAD = 4;
/** A tracked beat further than this from its complex is on another lobe, or on the other twin's. */
const ON_COMPLEX = samplesIn(0.016);
/** A window teaches a twin's filter only if this share of its beats are surely that twin's. */
const TEACHING_SHARE = 0.9;
/** Signatures are first taken from a stretch that is too short for the trains to change hearts in it. */
const SAMPLE_STRETCH = samplesIn(5);
const FEWEST_SAMPLES = 3;

/** What the single-fetus stages found for each twin, and the leads without the mother but with both twins. */
export interface Tracked {
  found: readonly Separation[];
  residuals: readonly Lead[];
  /** The same in the fetal band. */
  bands: readonly Lead[];
}

export interface Sorted {
  twins: Separation[];
  /** For each twin, the beats that can teach its signature: surely its own, and clear of the other's. */
  teaching: number[][];
  /** Whether no beat had to be dropped, moved or handed over. */
  isTidy: boolean;
  /** Whether beats were found, and none could be given to either twin. */
  isUnsure: boolean;
}

interface Owned {
  position: number;
  isSure: boolean;
  isClear: boolean;
}

/** Twins can hide each other from the gate, so a guess that was not shown serves too. */
export function trainOf({ fetal, next: { guess = [] } }: Separation): FoundBeat[] {
  return fetal.length ? fetal : guess.map((position) => ({ position, confidence: 0.5, follows: true }));
}

/** The two trains' complexes in the stretch where they differ most; undefined if they never beat side by side. */
export function firstSignatures({ found, bands }: Tracked): Signature[] | undefined {
  const weights = leadWeights(bands);
  const trains = found.map(trainOf);
  const clear = trains.map((beats, k) => {
    const partners = overlapping(positionsIn(beats), positionsIn(trains[1 - k]));
    return beats.filter((_, i) => partners[i] < 0);
  });
  let best: { signatures: Signature[]; merit: number } | undefined;
  for (let start = 0; start < bands[0].signal.length; start += SAMPLE_STRETCH / 2) {
    const inside = clear.map((beats) =>
      beats.filter(({ position }) => position >= start && position < start + SAMPLE_STRETCH),
    );
    if (inside.some((beats) => beats.length < FEWEST_SAMPLES)) continue;
    const signatures = inside.map((beats) => signatureOf(bands, positionsIn(beats)));
    // Noise also makes averages differ, so plain beats, and many, count for more.
    const worth = Math.min(...inside.map((beats) => beats.reduce((sum, { confidence }) => sum + confidence ** 4, 0)));
    const merit = worth ** 2 * distanceOf(signatures[0], signatures[1], weights);
    if (!best || merit > best.merit) best = { signatures, merit };
  }
  return best?.signatures;
}

/** For each beat, the index of the twin's complex that it marks, or -1. */
function indexesIn(owned: readonly Owned[], beats: readonly FoundBeat[]): number[] {
  let next = 0;
  return beats.map(({ position }) => {
    while (owned[next]?.position < position - ON_COMPLEX) next++;
    return owned[next]?.position <= position + ON_COMPLEX ? next : -1;
  });
}

/** The beats that are surely the twin's. An interval holds only between two that have none of its complexes between. */
function surely(owned: readonly Owned[], beats: readonly FoundBeat[]): FoundBeat[] {
  const indexes = indexesIn(owned, beats).map((index) => (owned[index]?.isSure ? index : NaN));
  return beats.flatMap((beat, i) =>
    Number.isNaN(indexes[i]) ? [] : [{ ...beat, follows: beat.follows && indexes[i - 1] === indexes[i] - 1 }],
  );
}

/** The twin's own complexes in place of what its tracker took, to be followed and taken out of the other's leads. */
function redealt({ next }: Separation, owned: readonly Owned[], residuals: readonly Lead[]): Separation['next'] {
  if (owned.length < FEWEST_BEATS) return { ...next, guess: undefined, fetus: undefined };
  const beats = owned.map(({ position }) => position);
  const clear = beats.filter((_, i) => owned[i].isClear);
  const templates = clear.length < FEWEST_BEATS ? next.fetus?.templates : learnFetus(residuals, clear).templates;
  return { ...next, guess: beats, fetus: templates && { beats, templates } };
}

/** `isLenient` believes the signatures even where they fit poorly, as when the electrodes have been moved. */
export function sortOut(
  { found, residuals, bands }: Tracked,
  signatures: readonly Signature[],
  isLenient = false,
): Sorted {
  const trains = found.map(trainOf);
  const complexes = complexesOf(new Probe(bands, signatures), trains.map(positionsIn), found[0].next.maternal);
  const distinctness = distinctnessOf(signatures, leadWeights(bands));
  const owners = findOwners(
    complexes.map(({ positions, lean, trust }) => ({ positions, lean: lean * distinctness * (isLenient ? 1 : trust) })),
  );
  const owned = trains.map((_, k) =>
    complexes.flatMap(({ positions, isClear, isShared }, i): Owned[] => {
      const { owner, lead } = owners[i];
      return owner === k ? [{ position: positions[k], isSure: isShared || lead > SURE_LEAD, isClear }] : [];
    }),
  );
  const areTidy = trains.map(
    (beats, k) => beats.length === owned[k].length && !indexesIn(owned[k], beats).includes(-1),
  );
  const twins = found.map((separation, k) => {
    const fetal = surely(owned[k], separation.fetal);
    const next = areTidy[k] ? { ...separation.next } : redealt(separation, owned[k], residuals);
    if (fetal.length < TEACHING_SHARE * separation.fetal.length) next.memory = undefined;
    return { ...separation, fetal, next };
  });
  const teaching = twins.map(({ fetal }, k) => {
    const indexes = indexesIn(owned[k], fetal);
    return positionsIn(fetal).filter((_, i) => owned[k][indexes[i]].isClear);
  });
  return {
    twins,
    teaching,
    isTidy: areTidy.every(Boolean),
    isUnsure: found.some(({ fetal }) => fetal.length) && teaching.every((beats) => !beats.length),
  };
}
