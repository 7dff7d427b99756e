// Whose each beat is, of two trains that were tracked with no regard to that.
import { mean } from '../../signal/statistics.ts';
import { type FoundBeat, positionsIn } from '../common/found-beat.ts';
import type { Lead } from '../common/lead.ts';
import { averageBeat } from '../common/template.ts';
import { samplesIn } from '../common/timebase.ts';
import { LAG_REACH } from '../fetal/covariance.ts';
import { areTwoHearts } from './independence.ts';
import { contrastOf, cosineOf, leadWeights, resemblanceAt, type Signature } from './signature.ts';

/** A beat is judged with its neighbours this near, of which there must be so many. */
const NEIGHBOURHOOD = samplesIn(1.5);
const FEWEST_NEIGHBOURS = 3;
/** On a scale from -1, the second twin's signature, to 1, the first's. Nearer 0 than this, the owner is unsure. */
const LEAST_LEAN = 0.3;
/** With no other heart to compare it with, a train must have this cosine with its owner's signature. */
const LEAST_LIKENESS = 0.75;
/** Signatures with a higher cosine could be one source's. */
const ALIKE = 0.9;
/** Signatures are first taken from a stretch that is too short for the trains to change hearts in it. */
const SAMPLE_STRETCH = samplesIn(5);

/** Beats, and the leads in which they were found: in the fetal band, without the mother and the other train. */
export interface Strand {
  beats: readonly FoundBeat[];
  bands: readonly Lead[];
}

export interface Claim {
  /** 0 or 1; undefined where that is unsure. */
  owner: number | undefined;
  /** Where each signature fits the beat best. */
  positions: number[];
}

export function signatureOf(bands: readonly Lead[], beats: readonly number[]): Signature {
  return bands.map((band) => averageBeat(band, beats, LAG_REACH));
}

export function areAlike([first, second]: readonly Signature[], bands: readonly Lead[]): boolean {
  return cosineOf(first, second, leadWeights(bands)) > ALIKE;
}

/** The two trains' complexes in the stretch where they differ most; undefined if they never beat together. */
export function firstSignatures(strands: readonly Strand[]): Signature[] | undefined {
  const weights = leadWeights(strands[0].bands);
  let best: { signatures: Signature[]; merit: number } | undefined;
  for (let start = 0; start < strands[0].bands[0].signal.length; start += SAMPLE_STRETCH / 2) {
    const inside = strands.map(({ beats }) =>
      beats.filter(({ position }) => position >= start && position < start + SAMPLE_STRETCH),
    );
    if (inside.some((beats) => beats.length < FEWEST_NEIGHBOURS)) continue;
    const signatures = strands.map(({ bands }, k) => signatureOf(bands, positionsIn(inside[k])));
    // Noise also makes averages differ, so plain beats, and many, count for more.
    const worth = Math.min(...inside.map((beats) => beats.reduce((sum, { confidence }) => sum + confidence ** 4, 0)));
    const merit = worth ** 2 * contrastOf(signatures[0], signatures[1], weights);
    if (!best || merit > best.merit) best = { signatures, merit };
  }
  return best?.signatures;
}

/** An unsure beat belongs to the same twin as the sure ones on either side, if no beat is missing in between. */
function inherited(owners: readonly (number | undefined)[], beats: readonly FoundBeat[]): (number | undefined)[] {
  const nearest = (i: number, step: 1 | -1): number | undefined => {
    while (owners[i] === undefined && beats[i + step] && beats[Math.max(i, i + step)].follows) i += step;
    return owners[i];
  };
  return owners.map((_, i) => {
    const [before, after] = [nearest(i, -1), nearest(i, 1)];
    return (before ?? after) === (after ?? before) ? (before ?? after) : undefined;
  });
}

/**
 * For each beat of the two strands, whose it is. Where two hearts beat together, the one that is more like the first
 * signature is the first twin, so one of them may turn. A train by itself must be like its owner.
 */
export function claimBeats(strands: readonly Strand[], signatures: readonly Signature[]): Claim[][] {
  const weights = leadWeights((strands.find(({ beats }) => beats.length) ?? strands[0]).bands);
  if (!weights.length) return strands.map(() => []);
  const contrast = contrastOf(signatures[0], signatures[1], weights);
  const measured = strands.map(({ beats, bands }) =>
    beats.map(({ position }) => {
      const [first, second] = signatures.map((signature) => resemblanceAt(bands, weights, position, signature));
      const lean = Math.max(-2, Math.min(2, (first.score - second.score) / contrast || 0));
      return { position, lean, positions: [first.position, second.position] };
    }),
  );
  const areTwo = areTwoHearts(
    strands[0].beats,
    strands[1].beats,
    cosineOf(signatures[0], signatures[1], weights) > ALIKE,
  );
  const around = (k: number, at: number): (typeof measured)[number] =>
    measured[k].filter(({ position }) => Math.abs(position - at) <= NEIGHBOURHOOD);
  const leanOf = (beats: readonly { lean: number }[]): number => mean(beats.map(({ lean }) => lean));

  return strands.map(({ beats, bands }, k) => {
    const likenesses = new Map<number, number>();
    /** Averaging is the costly part, so one average serves the beats of a neighbourhood. */
    const likenessAt = (at: number, owner: number): number => {
      const block = Math.round(at / NEIGHBOURHOOD);
      const key = 2 * block + owner;
      if (!likenesses.has(key)) {
        const positions = around(k, block * NEIGHBOURHOOD).map((beat) => beat.positions[owner]);
        likenesses.set(key, cosineOf(signatureOf(bands, positions), signatures[owner], weights));
      }
      return likenesses.get(key) ?? 0;
    };
    const owners = beats.map(({ position }) => {
      const [own, rival] = [around(k, position), areTwo ? around(1 - k, position) : []];
      const isAlone = rival.length < FEWEST_NEIGHBOURS;
      const lean = isAlone ? leanOf(own) : (leanOf(own) - leanOf(rival)) / 2;
      const owner = lean > 0 ? 0 : 1;
      const isSure = Math.abs(lean) > LEAST_LEAN && (!isAlone || likenessAt(position, owner) > LEAST_LIKENESS);
      return isSure ? owner : undefined;
    });
    return inherited(owners, beats).map((owner, i) => ({ owner, positions: measured[k][i].positions }));
  });
}
