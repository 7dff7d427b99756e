import { cancelMother, type Fetus, learnFetus } from './cancel.ts';
import type { Lead } from './condition.ts';
import { type Fit, refit, searchFetus } from './fetal.ts';
import type { FoundBeat } from './found-beat.ts';
import { admit } from './gate.ts';
import { findMother } from './maternal.ts';
import { fetalBand, makeScene, type Scene } from './scene.ts';
import { shapeOf } from './shape.ts';
import { samplesIn, type Span } from './timebase.ts';
import { positionsOf } from './tracker.ts';
import { probe, T } from './tune.ts';

const SHORTEST_SEARCH = samplesIn(T('gap', 4));

export interface Separation {
  maternal: FoundBeat[];
  fetal: FoundBeat[];
  residuals: Lead[];
  fetus?: Fetus;
}

export interface Prior {
  maternal: readonly number[];
  fetus?: Fetus;
  /** Where a fetus that is not known may be searched for afresh. */
  search?: Span;
}

function gapsIn(beats: readonly FoundBeat[], { start, end }: Span): Span[] {
  const edges = [start - 50, ...beats.map((beat) => beat.position).filter((position) => position > start), end + 50];
  return edges
    .slice(1)
    .map((edge, i) => ({ start: Math.round(edges[i] + 50), end: Math.round(edge - 50) }))
    .filter((gap) => gap.end - gap.start >= SHORTEST_SEARCH);
}

export function separate(leads: readonly Lead[], abdominalCount: number, prior: Prior): Separation {
  const whole = { start: 0, end: leads[0].signal.length };
  const chains = findMother(leads, prior.maternal);
  const motherShape = shapeOf(leads, positionsOf(chains));
  const mother = positionsOf(chains).map((position) => position + motherShape.peakOffset);
  const maternal = chains.flatMap(({ beats }) =>
    beats.map((beat, i) => ({
      position: beat.position + motherShape.peakOffset,
      confidence: Math.min(1, beat.height),
      follows: i > 0,
    })),
  );
  let residuals = cancelMother(leads, mother, prior.fetus);
  if (!abdominalCount) return { maternal, fetal: [], residuals };
  const look = (): Scene => makeScene(residuals.map(fetalBand), abdominalCount, mother);
  let scene = look();

  const admitted = (fit: Fit | undefined): FoundBeat[] => {
    probe.look?.(fit, scene, leads, residuals, motherShape, fit && shapeOf(residuals, positionsOf(fit.chains)));
    if (!fit?.isCredible) return [];
    const beats = admit(fit.chains, fit.match.output, fit.noise);
    const { peakOffset } = shapeOf(
      residuals.slice(0, abdominalCount),
      beats.map((beat) => beat.position),
    );
    return beats.map((beat) => ({ ...beat, position: beat.position + peakOffset }));
  };

  let fetal: FoundBeat[] = [];
  let searched: Span | undefined;
  if (prior.fetus) fetal = admitted(refit(scene, prior.fetus.beats, whole));
  else if (prior.search) {
    searched = prior.search;
    const guess = positionsOf(searchFetus(scene, searched)?.chains ?? []);
    if (guess.length >= 4) {
      residuals = cancelMother(leads, mother, learnFetus(residuals, guess));
      scene = look();
      fetal = admitted(refit(scene, guess, whole));
    }
  }
  if (prior.search && (fetal.length || !searched)) {
    for (const gap of gapsIn(fetal, prior.search)) {
      const guess = positionsOf(searchFetus(scene, gap)?.chains ?? []);
      if (guess.length >= 4)
        fetal = [...fetal, ...admitted(refit(scene, guess, gap))].sort((a, b) => a.position - b.position);
    }
  }
  return {
    maternal,
    fetal,
    residuals,
    fetus:
      fetal.length >= 4
        ? learnFetus(
            residuals,
            fetal.map((beat) => beat.position),
          )
        : undefined,
  };
}
