import { median, quantile } from '../../signal/statistics.ts';
import { type FoundBeat, positionsIn } from '../common/found-beat.ts';
import type { Lead } from '../common/lead.ts';
import { NARROW_HZ, type Shape, shapeOf, WIDE_HZ } from '../common/shape.ts';
import { samplesIn } from '../common/timebase.ts';
import { areCoupled, intervalsOf } from '../common/timing.ts';
import { blockNoises } from '../common/waves.ts';
import { cancelBeats, type Fetus, withoutFetus } from './cancel.ts';
import { leftoverFinder } from './leftovers.ts';
import { showsMother } from './on-body.ts';
import { findPulseTrain } from './pulse-train.ts';
import { isTrueMother } from './true-mother.ts';

/** An odd beat this close to an ordinary one is that beat, wrongly taken for ordinary. */
const SAME_BEAT = samplesIn(0.12);

const BLOCK = samplesIn(2);
/** The mother's QRS over the noise, in power summed over the leads: in the window, and around each beat. */
const LEAST_POWER_RATIO = 1.5;
const LEAST_LOCAL_POWER_RATIO = 0.5;

export interface Mother {
  beats: FoundBeat[];
  shape: Shape;
  /** Her QRS over the noise, in power summed over the leads. */
  power: number;
  /** For each lead, whether it holds any trace of her. */
  isOnLead: boolean[];
  ordinary: number[];
  /** Large, wide complexes of another shape. */
  odd: number[];
  /** Those of them that share one shape. */
  ectopic: readonly number[];
}

/** The leads without the mother. Where the fetus is known she is fitted without it, so that coinciding beats survive. */
export function cancelMother(
  leads: readonly Lead[],
  { ordinary, ectopic }: Pick<Mother, 'ordinary' | 'ectopic'>,
  fetus?: Fetus,
): Lead[] {
  let residuals = [...leads];
  for (const beats of [ordinary, ectopic]) {
    if (beats.length) residuals = cancelBeats(residuals, beats, fetus ? withoutFetus(residuals, fetus) : residuals);
  }
  return residuals;
}

function withOddBeats(train: readonly FoundBeat[], odd: readonly number[], ectopic: readonly number[]): FoundBeat[] {
  const usual = median(intervalsOf(positionsIn(train)));
  // Motion also leaves wide bumps of one shape, but at no fixed time in her cycle.
  const isHers =
    ectopic.length >= Math.max(4, Math.min(15, 0.3 * train.length)) && areCoupled(ectopic, positionsIn(train));
  const beats = [...train];
  for (const position of odd) {
    const next = beats.findIndex((beat) => beat.position > position - SAME_BEAT);
    if (next < 1 || beats[next].position < position + SAME_BEAT) continue;
    const fillsPause = beats[next].position - beats[next - 1].position > 1.5 * usual;
    if ((isHers && ectopic.includes(position)) || fillsPause)
      beats.splice(next, 0, { position, confidence: 0.6, follows: beats[next].follows });
  }
  return beats;
}

/** The beats whose complex stands out of what is left around it. Peaks picked from noise do not. */
function standingOut(
  train: readonly FoundBeat[],
  shape: Shape,
  residuals: readonly Lead[],
): Pick<Mother, 'beats' | 'power'> {
  const noises = residuals.map(({ signal }) => blockNoises(signal, BLOCK));
  const ratioAt = ({ position }: FoundBeat): number =>
    noises.reduce(
      (sum, levels, c) => sum + shape.powers[c] / (levels[Math.floor(position / BLOCK)] || Infinity) ** 2,
      0,
    );
  const power = quantile(train.map(ratioAt), 0.7);
  if (!(power > LEAST_POWER_RATIO)) return { beats: [], power };
  const isKept = train.map((beat) => ratioAt(beat) > LEAST_LOCAL_POWER_RATIO);
  const beats = train.flatMap((beat, i) => (isKept[i] ? [{ ...beat, follows: beat.follows && isKept[i - 1] }] : []));
  return { beats, power };
}

/** Finds the mother and takes her out of the leads. */
export function findMother(
  leads: readonly Lead[],
  known: readonly number[],
  fetus?: Fetus,
  maySwap = true,
): { mother: Mother; residuals: Lead[] } {
  const train = findPulseTrain(fetus ? withoutFetus(leads, fetus) : leads, known);
  const shape = shapeOf(leads, positionsIn(train));
  for (const beat of train) beat.position += shape.peakOffset;
  const all = positionsIn(train);
  const residuals = cancelMother(leads, { ordinary: all, ectopic: [] }, fetus);
  const { beats, power } = standingOut(train, shape, residuals);
  const findLeftovers = leftoverFinder(residuals, shape);
  const rival = maySwap ? findLeftovers(NARROW_HZ).alike : undefined;
  if (rival && isTrueMother(rival, { beats: all, shape })) return findMother(leads, rival.beats, undefined, false);

  const { all: odd, alike } = findLeftovers(Math.max(WIDE_HZ, 0.8 * shape.frequencyHz));
  const ectopic = alike?.beats ?? [];
  const ordinary = all.filter((beat) => !ectopic.some((position) => Math.abs(position - beat) < SAME_BEAT));
  const isOnLead = leads.map((lead) => showsMother(lead, ordinary));
  const mother = { beats: withOddBeats(beats, odd, ectopic), shape, power, isOnLead, ordinary, odd, ectopic };
  return { mother, residuals: ectopic.length ? cancelMother(leads, mother, fetus) : residuals };
}
