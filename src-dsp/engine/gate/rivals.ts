// A train that is far likelier than noise may still come from something else that makes spikes.
import { median } from '../../signal/statistics.ts';
import { WORK_RATE_HZ } from '../common/timebase.ts';
import { type Chain, positionsOf } from '../common/tracker.ts';
import type { FetalCandidate } from '../fetal/evidence.ts';
import { averageSnapshot, KNOWN_SHAPE, likeness } from '../fetal/matched-filter.ts';
import type { Scene } from '../fetal/scene.ts';
import { keepsClockTime } from './clock.ts';
import { PROOF, type Spell, spellsOf } from './jitter.ts';

/** A peak between two beats is one of their kind if its reward is within this of theirs, or plain by itself. */
const STRAY_SLACK = 1;
const LEAST_STRAY_REWARD = 3;
const PLAIN_STRAY_REWARD = 5;
/** A filter rings for this share of an interval after a beat and before the next. */
const RINGING_SHARE = 0.12;
/** A train is crowded, or divided, if this share of its intervals hold such a peak, or hold it at an even part. */
const CROWDED_SHARE = 0.4;
const DIVIDED_SHARE = 0.4;
const EVEN_PARTS = [1 / 2, 1 / 3, 2 / 3, 1 / 4, 3 / 4, 2 / 5, 3 / 5];
const EVEN_PART_SLACK = 0.035;

/** Log-odds from which a heart is beyond doubt, and vouches for other beats of its shape. */
const ESTABLISHED_ODDS = 25;
const PROOF_BESIDE_HEART = 2;
const SAME_SHAPE = 0.85;
const PLAIN_REWARD = 6;
/** The slope of a complex of 25 Hz, in heights for each sample. It turns noise into an error of timing. */
const COMPLEX_SLOPE = (2 * Math.PI * 25) / WORK_RATE_HZ;
const FEWEST_FOR_CLOCK = 8;

type Beats = Chain<FetalCandidate>;

/** For each interval, where peaks as good as the beats lie within it, as shares of it. */
function straysIn({ beats }: Beats, candidates: readonly FetalCandidate[]): number[][] {
  const usual = median(beats.map((beat) => beat.reward));
  const least = Math.max(LEAST_STRAY_REWARD, Math.min(PLAIN_STRAY_REWARD, usual - STRAY_SLACK));
  let next = candidates.indexOf(beats[0]) + 1;
  return beats.slice(1).map((beat, i) => {
    const from = beats[i].position;
    const shares: number[] = [];
    for (; candidates[next] !== beat; next++) {
      const share = (candidates[next].position - from) / (beat.position - from);
      if (candidates[next].reward > least && Math.abs(share - 0.5) < 0.5 - RINGING_SHARE) shares.push(share);
    }
    next++;
    return shares;
  });
}

/** Whether the beats are every second, third or later one of a faster train, such as atrial flutter. */
function isDivided(strays: readonly number[][]): boolean {
  const countAt = (part: number): number =>
    strays.filter((shares) => shares.some((share) => Math.abs(share - part) < EVEN_PART_SLACK)).length;
  return EVEN_PARTS.some((part) => countAt(part) > DIVIDED_SHARE * strays.length);
}

function isClock(chain: Beats): boolean {
  const error = median(chain.beats.map(({ noise, expected }) => noise / expected)) / COMPLEX_SLOPE;
  return keepsClockTime(positionsOf([chain]), error);
}

function cut({ beats, costs }: Beats, { first, last }: Pick<Spell, 'first' | 'last'>): Beats {
  return { beats: beats.slice(first, last + 1), costs: [0, ...costs.slice(first + 1, last + 1)] };
}

/** The chain without its other spells. Kept spells that touch stay one chain. */
function keep(chain: Beats, spells: readonly Spell[]): Beats[] {
  const joined: Spell[] = [];
  for (const spell of spells) {
    const previous = joined.at(-1);
    if (previous?.last === spell.first) previous.last = spell.last;
    else joined.push({ ...spell });
  }
  return joined.map((spell) => cut(chain, spell));
}

export interface Sifted {
  /** What is left of the chains when all that another source could have made is taken out. */
  chains: Beats[];
  /** The log-odds of a heart against a motor unit. */
  heartOdds: number;
}

export function withoutRivals(scene: Scene, tracked: readonly Beats[], candidates: readonly FetalCandidate[]): Sifted {
  // A patient simulator, as used to check equipment, times both hearts by its crystal.
  const isSimulator = scene.maternal.length >= FEWEST_FOR_CLOCK && keepsClockTime(scene.maternal, 0);
  const trains = tracked.flatMap((chain) => {
    if (chain.beats.length < 3) return [];
    const strays = straysIn(chain, candidates);
    if (isDivided(strays) || (!isSimulator && isClock(chain))) return [];
    const isCrowded = strays.filter((shares) => shares.length).length > CROWDED_SHARE * strays.length;
    return [{ chain, isCrowded, spells: spellsOf(positionsOf([chain]), isCrowded) }];
  });
  const heartsOf = (spells: Spell[]): Spell[] => spells.filter((spell) => spell.isHeart);
  const hearts = trains.flatMap(({ chain, spells }) => keep(chain, heartsOf(spells)));
  const heartOdds = trains.flatMap(({ spells }) => heartsOf(spells)).reduce((sum, { odds }) => sum + odds - PROOF, 0);
  const isSettled = trains.every(({ spells }) => spells.every((spell) => spell.isHeart));
  if (isSettled || (heartOdds < ESTABLISHED_ODDS && !scene.known)) return { chains: hearts, heartOdds };

  // A heart that has proved itself may then beat as it will, so long as its beats are plain and its own.
  const shape =
    heartOdds < ESTABLISHED_ODDS && scene.known ? scene.known.shape : averageSnapshot(scene, positionsOf(hearts));
  const chains = trains.flatMap(({ chain, isCrowded, spells }) => {
    const likenessOf = (part: Beats): number => likeness(shape, averageSnapshot(scene, positionsOf([part])));
    const isOwn = (part: Beats): boolean =>
      !isCrowded && median(part.beats.map((beat) => beat.reward)) > PLAIN_REWARD && likenessOf(part) > SAME_SHAPE;
    const eased =
      likenessOf(chain) > KNOWN_SHAPE ? spellsOf(positionsOf([chain]), isCrowded, PROOF_BESIDE_HEART) : spells;
    return keep(
      chain,
      eased.filter((spell) => spell.isHeart || isOwn(cut(chain, spell))),
    );
  });
  return { chains, heartOdds };
}
