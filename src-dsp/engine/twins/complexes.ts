// The complexes behind two tracked trains. Each train was found in leads from which the other had been taken out, so
// one may be no more than what that left of the other. Here both are checked against leads that still hold both.
import { clamp } from '../../signal/statistics.ts';
import { samplesIn } from '../common/timebase.ts';
import { inStepWithMother as inStepWith } from '../common/timing.ts';
import type { LoneFit, PairFit, Probe } from './probe.ts';
import { SIGNATURE_REACH } from './signature.ts';

/** Complexes nearer than this are fitted together. */
const OVERLAP = 2 * SIGNATURE_REACH;
/** Of two complexes this near, it does not matter which is whose. */
const TOGETHER = samplesIn(0.012);
/** No single complex, which may be an artefact, says more about its owner. */
const MOST_LEAN = 8;
/** Whether the signatures still fit is judged over the beats this near, of which so many must be the train's own. */
const NEIGHBOURHOOD = samplesIn(1.5);
const FEWEST_NEIGHBOURS = 3;
/** The share of the energy that a signature explains when it says nothing, as after a turn, and when it counts in full. */
const STRANGE_SHARE = 0.45;
const FAMILIAR_SHARE = 0.75;
/** A beat in another heart's shadow is dropped below these log-odds, alone or summed with so many on each side. */
const LEAST_SUPPORT = -3.5;
const SHADOW_REACH = 3;
/** Her P wave is as tall as a fetal beat when it changes shape, so beats in step with her must fit a signature. */
const LEAST_TRUST_WITH_MOTHER = 0.5;

export interface Complex {
  /** Where it lies if it is the first twin's, and if it is the second's. */
  positions: number[];
  /** The log-odds, by its shape, that it is the first twin's. */
  lean: number;
  /** How far the signatures can be believed here, from 0 to 1. */
  trust: number;
  /** Whether it overlaps no other. */
  isClear: boolean;
  /** Whether both twins beat at this moment. */
  isShared: boolean;
}

type Trains = readonly (readonly number[])[];

interface Mark {
  position: number;
  /** The other train's mark that overlaps it. */
  partner?: Mark;
  /** Whether it could be part of another heart's ECG: it overlaps the twin, or keeps step with twin or mother. */
  isShadowed: boolean;
  isWithMother: boolean;
  fits: LoneFit[];
  pairs: PairFit[];
  unexplained: number;
  /** The log-odds that it is a complex of its own. */
  support: number;
  trust: number;
  /** Whether its train is a heart that has turned, which no signature can check. */
  hasTurned: boolean;
}

const bestOf = (fits: readonly { score: number }[]): number => Math.max(fits[0].score, fits[1].score);
const leanOf = ([first, second]: readonly { score: number }[]): number =>
  clamp(first.score - second.score, -MOST_LEAN, MOST_LEAN);

/** For each beat, the index of the other train's beat that overlaps it, or -1. */
export function overlapping(beats: readonly number[], others: readonly number[]): number[] {
  let next = 0;
  return beats.map((beat) => {
    while (others[next] < beat - OVERLAP) next++;
    return others[next] <= beat + OVERLAP ? next : -1;
  });
}

function measure(probe: Probe, trains: Trains, maternal: readonly number[]): Mark[][] {
  const marks: Mark[][] = [[], []];
  trains.forEach((beats, k) => {
    const others = trains[1 - k];
    const partners = overlapping(beats, others);
    const [isWithTwin, isWithMother] = [others, maternal].map((heart) => inStepWith(beats, heart));
    marks[k] = beats.map((position, i) => {
      const isShadowed = partners[i] >= 0 || isWithTwin[i] || isWithMother[i];
      const plain = {
        position,
        isShadowed,
        isWithMother: isWithMother[i],
        pairs: [],
        unexplained: 0,
        trust: 1,
        hasTurned: false,
      };
      if (partners[i] < 0) {
        const one = probe.one(position);
        return { ...plain, ...one, support: bestOf(one.fits) };
      }
      const other = others[partners[i]];
      const partner = k ? marks[0][partners[i]] : undefined;
      const { fits, pairs } = partner ?? probe.two(Math.min(position, other), Math.max(position, other));
      const mark = { ...plain, partner, fits, pairs, support: bestOf(pairs) - bestOf(fits) };
      if (partner) partner.partner = mark;
      return mark;
    });
  });
  return marks;
}

function weighTrust(train: readonly Mark[]): void {
  const clear = train.filter((mark) => !mark.partner);
  for (const mark of train) {
    let [explained, unexplained, freeCount] = [0, 0, 0];
    for (const other of clear) {
      if (Math.abs(other.position - mark.position) > NEIGHBOURHOOD) continue;
      explained += Math.max(other.fits[0].explained, other.fits[1].explained);
      unexplained += other.unexplained;
      if (!other.isShadowed) freeCount++;
    }
    const share = unexplained > 0 ? explained / (explained + unexplained) : 1;
    mark.trust = clamp((share - STRANGE_SHARE) / (FAMILIAR_SHARE - STRANGE_SHARE), 0, 1);
    mark.hasTurned = mark.trust < 1 && freeCount >= FEWEST_NEIGHBOURS;
  }
}

/** Whether the signal speaks against a mark, or against the run of shadowed marks that it is in. */
function isPhantom(train: readonly Mark[], index: number): boolean {
  const { isShadowed, isWithMother, hasTurned, partner, support, trust } = train[index];
  if (!isShadowed || hasTurned || partner?.hasTurned) return false;
  if (isWithMother && trust < LEAST_TRUST_WITH_MOTHER) return true;
  let sum = support;
  for (const step of [-1, 1])
    for (let i = index + step; Math.abs(i - index) <= SHADOW_REACH && train[i]?.isShadowed; i += step)
      sum += Math.min(train[i].support, -LEAST_SUPPORT);
  return Math.min(support, sum) < LEAST_SUPPORT;
}

function ofOverlap(first: Mark, second: Mark, isOne: boolean): Complex[] {
  const { fits, pairs } = first;
  const trust = Math.min(first.trust, second.trust);
  if (isOne) {
    const positions = fits.map(({ position }) => position);
    return [{ positions, lean: leanOf(fits), trust, isClear: false, isShared: false }];
  }
  if (first.hasTurned || second.hasTurned) {
    const isShared = Math.abs(first.position - second.position) <= TOGETHER;
    return [first, second].map(({ position }) => ({
      positions: [position, position],
      lean: 0,
      trust,
      isClear: false,
      isShared,
    }));
  }
  const lean = leanOf(pairs) / 2;
  const [own, other] = pairs[lean > 0 ? 0 : 1].positions;
  return [0, 1].map((order) => ({
    positions: [pairs[order].positions[0], pairs[1 - order].positions[1]],
    lean: order ? -lean : lean,
    trust,
    isClear: false,
    isShared: Math.abs(own - other) <= TOGETHER,
  }));
}

/** The complexes that are really there, in order of time. */
export function complexesOf(probe: Probe, trains: Trains, maternal: readonly number[]): Complex[] {
  const marks = measure(probe, trains, maternal);
  marks.forEach(weighTrust);
  const phantoms = new Set(marks.flatMap((train) => train.filter((_, i) => isPhantom(train, i))));
  const complexes = marks.flatMap((train, k) =>
    train.flatMap((mark): Complex[] => {
      const { position, partner, fits, trust } = mark;
      if (partner) return k ? [] : ofOverlap(mark, partner, phantoms.has(mark) || phantoms.has(partner));
      if (phantoms.has(mark)) return [];
      const positions = fits.map((fit, twin) => (twin === k ? position : fit.position));
      return [{ positions, lean: leanOf(fits), trust, isClear: true, isShared: false }];
    }),
  );
  return complexes.sort((a, b) => a.positions[0] + a.positions[1] - b.positions[0] - b.positions[1]);
}
