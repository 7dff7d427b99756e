// Twins in one window. Each is found by the stages that find a lone fetus, in leads from which the other is taken out.
import type { FoundBeat } from './common/found-beat.ts';
import type { Lead } from './common/lead.ts';
import { samplesIn } from './common/timebase.ts';
import { type Fetus, learnFetus, withoutFetus } from './maternal/cancel.ts';
import { FEWEST_BEATS, type Search } from './search.ts';
import { type Prior, separate, type Separation } from './separate.ts';
import { areTwoHearts } from './twins/independence.ts';
import { areAlike, type Claim, claimBeats, firstSignatures, type Strand } from './twins/owners.ts';
import { contrastOf, energyOf, leadWeights, type Signature } from './twins/signature.ts';

/** Two beats of one heart are never nearer. */
const REFRACTORY = samplesIn(0.18);
/** A window teaches a twin's memory only if this share of its beats are surely that twin's. */
const TEACHING_SHARE = 0.9;
/** To find both, to refine both, and once more if beats had to change hands. */
const MOST_ROUNDS = 3;

/** The conditioned leads, the abdominal ones first. */
export interface Window {
  leads: readonly Lead[];
  abdominalCount: number;
}

/** What to take out for a heart. Twins can hide each other from the gate, so a guess that was not shown serves too. */
function removalOf({ next: { fetus, guess }, residuals }: Separation): Fetus | undefined {
  return fetus ?? (guess && learnFetus(residuals, guess));
}

function separateWithout(
  { leads, abdominalCount }: Window,
  others: readonly (Fetus | undefined)[],
  prior: Prior,
  search?: Search,
): Separation {
  const rest = others.reduce((left, other) => (other ? withoutFetus(left, other) : left), leads);
  return separate(rest, abdominalCount, prior, search);
}

function strandOf({ fetal, view, next: { guess = [] } }: Separation): Strand {
  const guessed = guess.map((position) => ({ position, confidence: 0.5, follows: true }));
  return { beats: view ? (fetal.length ? fetal : guessed) : [], bands: view?.bands ?? [] };
}

/** The beats that are kept, with no interval measured from one that is not. */
function keeping(beats: readonly FoundBeat[], isKept: (index: number) => boolean): FoundBeat[] {
  return beats.flatMap((beat, i) => (isKept(i) ? [{ ...beat, follows: beat.follows && i > 0 && isKept(i - 1) }] : []));
}

/** One twin's beats from both trains. Unsure ones stay where they are, to be taken out of the other's leads. */
function dealtTo(twin: number, claims: readonly Claim[][]): number[] {
  const positions = claims.flatMap((ofTrain, k) =>
    ofTrain.flatMap(({ owner = k, positions }) => (owner === twin ? [positions[twin]] : [])),
  );
  return positions.sort((a, b) => a - b).filter((position, i) => !i || position - positions[i - 1] >= REFRACTORY);
}

/** Shows of each train only the beats that are surely its twin's, and hands on to each twin what the other took. */
function sortOut(
  found: readonly Separation[],
  signatures: readonly Signature[],
): { twins: Separation[]; isTidy: boolean } {
  const claims = claimBeats(found.map(strandOf), signatures);
  const isTidy = claims.every((ofTrain, k) => ofTrain.every(({ owner = k }) => owner === k));
  const twins = found.map((separation, k) => {
    const fetal = keeping(separation.fetal, (i) => claims[k][i].owner === k);
    const next = { ...separation.next };
    if (!isTidy) {
      const beats = dealtTo(k, claims);
      const source = claims[k].some(({ owner }) => owner === k) ? separation : found[1 - k];
      next.guess = beats.length >= FEWEST_BEATS ? beats : undefined;
      next.fetus = next.guess && learnFetus(source.residuals, beats);
    }
    if (fetal.length < TEACHING_SHARE * separation.fetal.length) next.memory = undefined;
    return { ...separation, fetal, next };
  });
  return { twins, isTidy };
}

function followEach(window: Window, priors: readonly Prior[], search?: Search): Separation[] {
  const first = separateWithout(window, [priors[1].fetus], priors[0], search);
  return [first, separateWithout(window, [removalOf(first)], { ...priors[1], maternal: first.next.maternal }, search)];
}

/** Follows each twin again from what was found, but with the memories that the window began with. */
function refine(
  window: Window,
  found: readonly Separation[],
  signatures: readonly Signature[],
  memories: readonly Prior['memory'][],
  search?: Search,
): Separation[] {
  let sorted = sortOut(found, signatures);
  for (let round = 1; round < MOST_ROUNDS && (round === 1 || !sorted.isTidy); round++) {
    const priors = sorted.twins.map((twin, k) => ({ ...twin.next, fetus: removalOf(twin), memory: memories[k] }));
    sorted = sortOut(followEach(window, priors, search), signatures);
  }
  return sorted.twins;
}

/** Follows twins that are known. Live windows overlap so much that each is the last one's refinement. */
export function followTwins(
  window: Window,
  priors: readonly Prior[],
  signatures: readonly Signature[],
  search: Search | undefined,
  isLive: boolean,
): Separation[] {
  const found = followEach(window, priors, search);
  if (isLive) return sortOut(found, signatures).twins;
  const memories = priors.map(({ memory }) => memory);
  return refine(window, found, signatures, memories, search);
}

/** Whether two trains that the gate has let through, each plain enough to remember, are two hearts. */
function areProvedTwo(first: Separation, second: Separation): boolean {
  const [own, other] = [first.next.memory, second.next.memory];
  if (!own || !other || !first.view) return false;
  return areTwoHearts(first.fetal, second.fetal, areAlike([own.complexes, other.complexes], first.view.bands));
}

function searchBeside(window: Window, known: readonly Separation[], search: Search): Separation {
  return separateWithout(window, known.map(removalOf), { maternal: known[0].next.maternal }, search);
}

/** Whether there is a third heart. */
export function hasFurtherHeart(window: Window, twins: readonly Separation[], search: Search): boolean {
  const further = searchBeside(window, twins, search);
  return twins.every((twin) => areProvedTwo(twin, further));
}

/**
 * Looks for a second heart beside one that was followed as if alone, and may have hopped between the two. The twin
 * that is more like `earlier` comes first, or else the plainer.
 */
export function findTwins(
  window: Window,
  lone: Separation,
  earlier: Signature | undefined,
  search: Search,
): Separation[] | undefined {
  const found = [lone, searchBeside(window, [lone], search)];
  const strands = found.map(strandOf);
  const signatures = areTwoHearts(strands[0].beats, strands[1].beats, false) ? firstSignatures(strands) : undefined;
  const twins = signatures && refine(window, found, signatures, [], search);
  if (!twins || !areProvedTwo(twins[0], twins[1])) return undefined;
  const weights = leadWeights(strands[0].bands);
  const [first, second] = twins.map(({ next: { memory } }) => {
    const complexes = memory?.complexes ?? [];
    return earlier ? -contrastOf(earlier, complexes, weights) : energyOf(complexes, weights);
  });
  return second > first ? twins.toReversed() : twins;
}
