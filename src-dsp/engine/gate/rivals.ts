// A train that is far likelier than noise may still come from something else that makes spikes.
import { clamp, median, quantile } from '../../signal/statistics.ts';
import { rangesOf, samplesIn, WORK_RATE_HZ } from '../common/timebase.ts';
import { intervalsOf, RACING_INTERVAL } from '../common/timing.ts';
import { type Chain, positionsOf } from '../common/tracker.ts';
import type { FetalCandidate } from '../fetal/evidence.ts';
import { averageSnapshot, KNOWN_SHAPE, likeness, type Match } from '../fetal/matched-filter.ts';
import type { Scene } from '../fetal/scene.ts';
import { clockBeats, countsTicks, keepsClockTime } from './clock.ts';
import { dividedBeats } from './divided.ts';
import { intrudingBeats } from './intruders.ts';
import { ESTABLISHED_ODDS, PROOF, type Spell, spellsOf } from './jitter.ts';

/** A peak between two beats is one of their kind if it outdoes this share of them, or is plain by itself. */
const WEAK_BEAT_SHARE = 0.25;
const PLAIN_STRAY_REWARD = 5;
/** Noise alone puts weaker peaks in most intervals. */
const LEAST_STRAY_REWARD = 1.5;
/** A filter rings for this share of an interval after a beat and before the next. */
const RINGING_SHARE = 0.12;
/** A train is crowded if this share of its intervals hold such a peak, of a reward that noise seldom reaches. */
const CROWDED_SHARE = 0.4;
const CROWDING_REWARD = 3;
/** It is divided if such peaks cut this share of its intervals into even parts. */
const DIVIDED_SHARE = 0.45;
const DIVISIONS = [2, 3, 4, 5, 6];
/** How near an even cut the peak must lie, as a share of one part. */
const DIVISION_SLACK = 0.15;

const PROOF_BESIDE_HEART = 2;
/** The further proof that is asked of a racing train, and of one with this share of its reward in jittered spells. */
const DOUBT = 7;
const JITTERED_SHARE = 0.4;
/** 155 bpm. A slower train that looks jittered in part is more often a fetus that breathes. */
const FAST_INTERVAL = samplesIn(60 / 155);
/** A tachycardia is very even, and gives about twice this. */
const RACING_ODDS_PER_BEAT = 0.8;
const SAME_SHAPE = 0.85;
const PLAIN_REWARD = 6;
/** The slope of a complex of 25 Hz, in heights for each sample. It turns noise into an error of timing. */
const COMPLEX_SLOPE = (2 * Math.PI * 25) / WORK_RATE_HZ;
/** A train is another source's if that source brings this share of its reward. The rest is noise, or its echoes. */
const CLOCK_SHARE = 0.55;
const MOST_DIVIDED_SHARE = 0.3;
/** A quiet heart may keep time for a few beats by chance, but not for so many. */
const MANY_TICKS = 40;
const LONG_CLOCK_SHARE = 0.45;
const FEWEST_FOR_CLOCK = 8;
const FEWEST_JITTERED = 5;
/** Turns the log-density of an interval into the tracker's cost: the logarithm of an interval in peak widths. */
const TIMING_COST = 4.3;

type Beats = Chain<FetalCandidate>;

interface Stray {
  /** Where it lies in its interval, from 0 to 1. */
  share: number;
  reward: number;
}

/** For each interval, the peaks within it that are as good as the beats. */
function straysIn({ beats }: Beats, candidates: readonly FetalCandidate[]): Stray[][] {
  const weak = quantile(
    beats.map((beat) => beat.reward),
    WEAK_BEAT_SHARE,
  );
  const least = clamp(weak, LEAST_STRAY_REWARD, PLAIN_STRAY_REWARD);
  let next = candidates.indexOf(beats[0]) + 1;
  return beats.slice(1).map((beat, i) => {
    const from = beats[i].position;
    const strays: Stray[] = [];
    for (; candidates[next] !== beat; next++) {
      const { position, reward } = candidates[next];
      const share = (position - from) / (beat.position - from);
      if (reward > least && Math.abs(share - 0.5) < 0.5 - RINGING_SHARE) strays.push({ share, reward });
    }
    next++;
    return strays;
  });
}

/** Whether the beats are every second, third or later one of a faster train, such as a stimulator's. */
function isDivided(strays: readonly Stray[][]): boolean {
  const isCut = (inside: readonly Stray[], parts: number): boolean => {
    const points = inside.map(({ share }) => share * parts);
    const hit = points.filter((point) => Math.abs(point - Math.round(point)) < DIVISION_SLACK).map(Math.round);
    // Among many points, one may be missed.
    return new Set(hit).size >= (parts > 4 ? parts - 2 : parts - 1);
  };
  const divided = strays.filter((inside) => DIVISIONS.some((parts) => isCut(inside, parts)));
  return divided.length > DIVIDED_SHARE * strays.length;
}

function isCrowdedBy(strays: readonly Stray[][]): boolean {
  const crowded = strays.filter((inside) => inside.some(({ reward }) => reward > CROWDING_REWARD));
  return crowded.length > CROWDED_SHARE * strays.length;
}

function timingErrorOf(beats: readonly FetalCandidate[]): number {
  return median(beats.map(({ noise, expected }) => noise / expected)) / COMPLEX_SLOPE;
}

/** The share of the beats' rewards that some of them bring. */
function rewardShare(
  beats: readonly FetalCandidate[],
  isCounted: (beat: FetalCandidate, i: number) => boolean,
): number {
  const total = (some: readonly FetalCandidate[]): number =>
    some.reduce((sum, { reward }) => sum + Math.max(0, reward), 0);
  return total(beats.filter(isCounted)) / total(beats);
}

function isMostlyClock(chains: readonly Beats[]): boolean {
  const beats = chains.flatMap((chain) => chain.beats);
  const ticks = clockBeats(positionsOf(chains), timingErrorOf(beats));
  return (
    rewardShare(beats, ({ position }) => ticks.has(position)) >
    (ticks.size < MANY_TICKS ? CLOCK_SHARE : LONG_CLOCK_SHARE)
  );
}

function isClock(chain: Beats): boolean {
  const beats = positionsOf([chain]);
  return keepsClockTime(beats, timingErrorOf(chain.beats)) || countsTicks(beats) || isMostlyClock([chain]);
}

/** What is left of a chain without its stretches of a faster train or of an intruder; nothing if much is the first. */
function ownParts(scene: Scene, match: Match, chain: Beats): Beats[] {
  const isCut = dividedBeats(match, positionsOf([chain]));
  if (rewardShare(chain.beats, (_, i) => isCut[i]) > MOST_DIVIDED_SHARE) return [];
  const isOwn = Uint8Array.from(intrudingBeats(scene, chain.beats), (intrudes, i) => Number(!intrudes && !isCut[i]));
  return rangesOf(isOwn).map(({ start, end }) => cut(chain, { first: start, last: end - 1 }));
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

/**
 * Whether the train is jittered wherever its beats are plain. It is then smooth elsewhere only because, in noise,
 * the tracker has peaks to choose from.
 */
function isUnitInNoise(chain: Beats, spells: readonly Spell[]): boolean {
  const plainCount = (isHeart: boolean): number =>
    spells
      .filter((spell) => spell.isHeart === isHeart)
      .flatMap(({ first, last }) => chain.beats.slice(first + 1, last))
      .filter(({ reward }) => reward > PLAIN_REWARD).length;
  const hearts = spells.filter((spell) => spell.isHeart).flatMap((spell) => cut(chain, spell).beats);
  const isFaint = median(hearts.map(({ reward }) => reward)) < PLAIN_REWARD;
  return isFaint && plainCount(false) > Math.max(FEWEST_JITTERED, plainCount(true));
}

/** Over 195 bpm, and in a fast train that is mostly jittered, a smooth spell is likelier a unit's by chance. */
function provenSpells(chain: Beats, isCrowded: boolean): Spell[] {
  const beats = positionsOf([chain]);
  const interval = median(intervalsOf(beats));
  const isRacing = interval < RACING_INTERVAL;
  const proof = isRacing ? PROOF + DOUBT : PROOF;
  const first = spellsOf(beats, isCrowded, proof);
  const isJittered = (i: number): boolean =>
    first.some((spell) => !spell.isHeart && i > spell.first && i <= spell.last);
  const isDoubted = interval < FAST_INTERVAL && rewardShare(chain.beats, (_, i) => isJittered(i)) > JITTERED_SHARE;
  const spells = isDoubted ? spellsOf(beats, isCrowded, proof + DOUBT) : first;
  return spells.map((spell) =>
    isRacing && spell.odds < RACING_ODDS_PER_BEAT * (spell.last - spell.first) ? { ...spell, isHeart: false } : spell,
  );
}

/** The tracker expects each interval to be like the last, and overcharges a heart that swings. */
function withSwings({ beats, costs }: Beats, spells: readonly Spell[]): Beats {
  const swings = new Map(spells.flatMap((spell) => spell.swings));
  return { beats, costs: costs.map((cost, i) => Math.min(cost, TIMING_COST - (swings.get(i) ?? -Infinity))) };
}

export interface Sifted {
  /** What is left of the chains when all that another source could have made is taken out. */
  chains: Beats[];
  /** The log-odds of a heart against a motor unit. */
  heartOdds: number;
}

export function withoutRivals(
  scene: Scene,
  match: Match,
  tracked: readonly Beats[],
  candidates: readonly FetalCandidate[],
): Sifted {
  // A patient simulator, as used to check equipment, times both hearts by its crystal.
  const isSimulator = scene.maternal.length >= FEWEST_FOR_CLOCK && keepsClockTime(scene.maternal, 0);
  if (!isSimulator && tracked.length > 1 && isMostlyClock(tracked)) return { chains: [], heartOdds: 0 };
  const single = tracked.flatMap((chain) => ownParts(scene, match, chain));
  const trains = single.flatMap((chain) => {
    if (chain.beats.length < 3) return [];
    const strays = straysIn(chain, candidates);
    if (isDivided(strays) || (!isSimulator && isClock(chain))) return [];
    const isCrowded = isCrowdedBy(strays);
    const spells = provenSpells(chain, isCrowded);
    return isUnitInNoise(chain, spells) ? [] : [{ chain: withSwings(chain, spells), isCrowded, spells }];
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
