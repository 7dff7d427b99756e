// Twins in one window. Each is found by the stages that find a lone fetus, in leads from which the other is taken out.
import { scratchCopy } from '../signal/scratch.ts';
import type { Lead } from './common/lead.ts';
import { samplesIn } from './common/timebase.ts';
import { addScaled } from './common/waves.ts';
import { fetalBand } from './fetal/scene.ts';
import { type Fetus, learnFetus, withoutFetus } from './maternal/cancel.ts';
import type { Search } from './search.ts';
import { type Prior, separate, type Separation } from './separate.ts';
import { areTwoHearts, isSustained } from './twins/independence.ts';
import { cosineOf, distanceOf, energyOf, leadWeights, type Signature, signatureOf } from './twins/signature.ts';
import { firstSignatures, type Sorted, sortOut, type Tracked, trainOf } from './sort-out.ts';

/** To find both, to refine both, and twice more if beats had to change hands. */
const MOST_ROUNDS = 4;
/** A twin that has not been seen this near the window's end keeps its signature: what hides it may spoil an average. */
const RECENT = samplesIn(3);
/** Complexes with a higher cosine could be one source's. */
const ALIKE = 0.9;

/** The conditioned leads, the abdominal ones first. */
export interface Window {
  leads: readonly Lead[];
  abdominalCount: number;
}

/** What tells known twins apart. */
export interface Identity {
  signatures: readonly Signature[];
  /** Whether to believe the signatures even where they fit poorly. */
  isLenient: boolean;
}

export interface Pair extends Pick<Sorted, 'twins' | 'isUnsure'> {
  /** For the next window. */
  signatures: Signature[];
}

/** What to take out for a heart, shown or only guessed at. */
function removalOf({ next: { fetus, guess }, residuals }: Separation): Fetus | undefined {
  return fetus ?? (guess && learnFetus(residuals, guess));
}

function without(leads: readonly Lead[], others: readonly (Fetus | undefined)[]): readonly Lead[] {
  return others.reduce((left, other) => (other ? withoutFetus(left, other) : left), leads);
}

/** Seeks the second twin in the leads without the first. */
function trackBeside({ leads, abdominalCount }: Window, first: Separation, prior: Prior, search?: Search): Tracked {
  const rest = without(leads, [removalOf(first)]);
  const second = separate(rest, abdominalCount, { ...prior, maternal: first.next.maternal }, search);
  const residuals = second.residuals.map(({ signal, usable }, c) => {
    const both = scratchCopy(signal);
    addScaled(both, leads[c].signal, 1);
    addScaled(both, rest[c].signal, -1);
    return { signal: both, usable };
  });
  const searched = (second.view ?? first.view)?.bands ?? residuals;
  const bands = residuals.map(({ signal }, c) => fetalBand({ signal, usable: searched[c].usable }));
  return { found: [first, second], residuals, bands };
}

function trackBoth(window: Window, priors: readonly Prior[], search?: Search): Tracked {
  const first = separate(without(window.leads, [priors[1].fetus]), window.abdominalCount, priors[0], search);
  return trackBeside(window, first, priors[1], search);
}

/** Follows each twin again from what was found, but with the memories that the window began with. */
function refine(
  window: Window,
  first: Sorted,
  { signatures, isLenient }: Identity,
  memories: readonly Prior['memory'][],
  search?: Search,
): { sorted: Sorted; tracked: Tracked } {
  for (let round = 2, sorted = first; ; round++) {
    const priors = sorted.twins.map((twin, k) => ({ ...twin.next, fetus: removalOf(twin), memory: memories[k] }));
    const tracked = trackBoth(window, priors, search);
    sorted = sortOut(tracked, signatures, isLenient);
    if (sorted.isTidy || round === MOST_ROUNDS) return { sorted, tracked };
  }
}

/** Follows twins that are known. Live windows overlap so much that each is the last one's refinement. */
export function followTwins(
  window: Window,
  priors: readonly Prior[],
  identity: Identity,
  search: Search | undefined,
  isLive: boolean,
): Pair {
  let tracked = trackBoth(window, priors, search);
  let sorted = sortOut(tracked, identity.signatures, identity.isLenient);
  const memories = priors.map(({ memory }) => memory);
  if (!isLive) ({ sorted, tracked } = refine(window, sorted, identity, memories, search));
  const { bands } = tracked;
  const signatures = identity.signatures.map((earlier, k) => {
    const beats = sorted.teaching[k];
    return beats[beats.length - 1] > bands[0].signal.length - RECENT ? signatureOf(bands, beats, earlier) : earlier;
  });
  return { ...sorted, signatures };
}

/** Whether two trains that the gate has let through, each plain enough to remember, are two hearts. */
function areProvedTwo(first: Separation, second: Separation): boolean {
  const [own, other] = [first.next.memory, second.next.memory];
  if (!own || !other || !first.view) return false;
  const { length } = first.view.scene;
  if (!isSustained(first.fetal, length) || !isSustained(second.fetal, length)) return false;
  const areAlike = cosineOf(own.complexes, other.complexes, leadWeights(first.view.bands)) > ALIKE;
  return areTwoHearts(first.fetal, second.fetal, areAlike);
}

/** Whether there is a third heart. */
export function hasFurtherHeart(
  { leads, abdominalCount }: Window,
  twins: readonly Separation[],
  search: Search,
): boolean {
  const rest = without(leads, twins.map(removalOf));
  const further = separate(rest, abdominalCount, { maternal: twins[0].next.maternal }, search);
  return twins.every((twin) => areProvedTwo(twin, further));
}

/**
 * Looks in `search` for a second heart beside one that was followed as if alone, and may have hopped between the two. The twin
 * that is more like `earlier` comes first, or else the plainer.
 */
export function findTwins(
  window: Window,
  lone: Separation,
  earlier: Signature | undefined,
  search: Search,
): Pair | undefined {
  const whole = { start: 0, end: window.leads[0].signal.length };
  const beside = trackBeside(window, lone, { maternal: [] }, search);
  const rough = areTwoHearts(trainOf(lone), trainOf(beside.found[1]), false) ? firstSignatures(beside) : undefined;
  if (!rough) return undefined;
  const first = sortOut(beside, rough);
  const better = rough.map((earlier, k) => signatureOf(beside.bands, first.teaching[k], earlier));
  const { sorted, tracked } = refine(window, first, { signatures: better, isLenient: false }, [], whole);
  if (!areProvedTwo(tracked.found[0], tracked.found[1])) return undefined;
  const weights = leadWeights(tracked.bands);
  const signatures = better.map((own, k) => signatureOf(tracked.bands, sorted.teaching[k], own));
  const [own, other] = signatures.map((signature) =>
    earlier ? -distanceOf(earlier, signature, weights) : energyOf(signature, weights),
  );
  const order = other > own ? [1, 0] : [0, 1];
  // Both have proved themselves, so both are remembered, even if their beats cannot yet be told apart.
  const twins = sorted.twins.map((twin, k) => ({
    ...twin,
    next: { ...twin.next, memory: tracked.found[k].next.memory },
  }));
  return { twins: order.map((k) => twins[k]), signatures: order.map((k) => signatures[k]), isUnsure: sorted.isUnsure };
}
