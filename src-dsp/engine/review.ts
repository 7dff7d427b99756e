// The engine's stages on one short stretch, for a person who corrects beats. Leads are in microvolts, NaN where
// missing; times are seconds from the stretch's start.
import type { Beat, Heart } from '../model/detection.ts';
import { type FoundBeat, positionsIn } from './common/found-beat.ts';
import type { Lead } from './common/lead.ts';
import { shapeOf } from './common/shape.ts';
import { samplesIn, WORK_RATE_HZ } from './common/timebase.ts';
import { fetalBand, makeScene } from './fetal/scene.ts';
import { admit } from './gate/admit.ts';
import { refit } from './gate/fit.ts';
import { condition } from './intake/condition.ts';
import { LeadIntake } from './intake/intake.ts';
import { cancelBeats } from './maternal/cancel.ts';
import { findMother } from './maternal/mother.ts';
import { findPulseTrain } from './maternal/pulse-train.ts';
import { grow, searchFetus } from './search.ts';
import type { EngineOptions } from './types.ts';

/** A found beat this close to a marked one is the same beat. */
const SAME_BEAT = samplesIn(0.05);
/** And one this close to it cannot be another. */
const REFRACTORY = samplesIn(0.18);
const FEWEST_TO_TEACH = 3;
const SHORTEST_STRETCH = samplesIn(1);

function prepare(leads: readonly Float32Array[], rateHz: number): Lead[] {
  return condition(
    leads.map((samples) => {
      const intake = new LeadIntake(rateHz);
      intake.push(samples);
      intake.finish();
      return intake.take({ start: 0, end: intake.end }, 0);
    }),
  );
}

function positionsWithin([{ signal }]: readonly Lead[], seconds: readonly number[]): number[] {
  return seconds.map((time) => time * WORK_RATE_HZ).filter((position) => position >= 0 && position < signal.length - 1);
}

function toBeats(found: readonly FoundBeat[]): Beat[] {
  return found.map(({ position, confidence, follows }) => ({ seconds: position / WORK_RATE_HZ, confidence, follows }));
}

/** Marks are seldom exact enough to cancel by, so each is moved to where the average beat fits. */
function withoutMother(leads: readonly Lead[], marked: readonly number[]): { residuals: Lead[]; maternal: number[] } {
  const fitted = marked.length ? positionsIn(findPulseTrain(leads, marked)) : [];
  const maternal = marked.map((mark) => fitted.find((position) => Math.abs(position - mark) < SAME_BEAT) ?? mark);
  return { residuals: cancelBeats(leads, maternal, leads), maternal };
}

export function cancelMother(
  leads: readonly Float32Array[],
  rateHz: number,
  maternalSeconds: readonly number[],
): { rateHz: number; leads: Float32Array[] } {
  const prepared = prepare(leads, rateHz);
  const { residuals } = withoutMother(prepared, positionsWithin(prepared, maternalSeconds));
  return {
    rateHz: WORK_RATE_HZ,
    leads: residuals.map(({ signal, usable }) => signal.map((value, i) => (usable[i] ? value : NaN))),
  };
}

/** Beats that a person confirmed show that there is a heart, so the fit need not prove it. */
function findNarrowBeats(
  leads: readonly Lead[],
  abdominalCount: number,
  maternal: readonly number[],
  confirmed: readonly number[],
): FoundBeat[] {
  const scene = makeScene(leads.map(fetalBand), abdominalCount, maternal);
  const whole = { start: 0, end: scene.length };
  const isTaught = confirmed.length >= FEWEST_TO_TEACH;
  const guess = isTaught ? grow(scene, confirmed, whole) : searchFetus(scene, whole);
  const fit = guess && refit(scene, guess.beats, whole);
  if (!fit || !(isTaught || fit.isCredible)) return [];
  const beats = admit(fit);
  const offset = isTaught ? 0 : shapeOf(leads.slice(0, abdominalCount), positionsIn(beats)).peakOffset;
  return beats.map((beat) => ({ ...beat, position: beat.position + offset }));
}

export interface Redetection extends Pick<EngineOptions, 'rateHz' | 'roles'> {
  leads: readonly Float32Array[];
  heart: Heart;
  maternalSeconds: readonly number[];
  /** Beats of that heart that a person stands behind. They teach its shape, and are kept as they are. */
  confirmedSeconds: readonly number[];
}

export function redetect({ leads, rateHz, roles, heart, maternalSeconds, confirmedSeconds }: Redetection): Beat[] {
  const abdominal = leads.filter((_, c) => roles[c] === 'abdominal');
  const prepared = prepare([...abdominal, ...leads.filter((_, c) => roles[c] !== 'abdominal')], rateHz);
  const confirmed = positionsWithin(prepared, confirmedSeconds);
  let found: FoundBeat[] = [];
  if (prepared[0].signal.length >= SHORTEST_STRETCH) {
    if (heart === 'maternal')
      found = findMother(prepared, confirmed.length >= FEWEST_TO_TEACH ? confirmed : []).mother.beats;
    else if (abdominal.length) {
      const { residuals, maternal } = withoutMother(prepared, positionsWithin(prepared, maternalSeconds));
      found = findNarrowBeats(residuals, abdominal.length, maternal, confirmed);
    }
  }
  const others = found.filter(({ position }) => confirmed.every((kept) => Math.abs(kept - position) >= REFRACTORY));
  const kept = confirmedSeconds.map((seconds) => ({ seconds, confidence: 1, follows: true }));
  return [...toBeats(others), ...kept].sort((a, b) => a.seconds - b.seconds);
}

/** The beats on a scalp lead, where the fetus is the only heart. */
export function scalpBeats(lead: Float32Array, rateHz: number): Beat[] {
  const prepared = prepare([lead], rateHz);
  return prepared[0].signal.length < SHORTEST_STRETCH ? [] : toBeats(findNarrowBeats(prepared, 1, [], []));
}
