import { longestSeconds } from '../../trace/series.ts';
import { formatLength } from '../../wording/elapsed.ts';
import { canShowAbsence, type Evidence, findingOf, findingsOver, type Judgement, recurrences } from './evidence.ts';

const SINUSOIDAL_MINUTES = { suspicious: 10, pathological: 30 };

export function judgeSinusoidal(evidence: Evidence): Judgement {
  const waves = evidence.episodes.filter(({ kind }) => kind === 'sinusoidal');
  if (!waves.length) return { measured: canShowAbsence(evidence) ? 'None' : undefined, findings: [] };
  return {
    measured: `For ${formatLength(longestSeconds(waves))}`,
    findings: [
      ...findingsOver('pathological', waves, SINUSOIDAL_MINUTES.pathological),
      ...waves.map((wave) => findingOf('suspicious', wave, SINUSOIDAL_MINUTES.suspicious)),
    ],
  };
}

/** Undefined where the rate never jumped. A monitor's lone jump is most often its own error, and only a caution. */
export function judgeRhythm({ episodes, isFromBeats }: Evidence): Judgement | undefined {
  const jumps = episodes.filter(({ kind }) => kind === 'abrupt-rate-change');
  const counted = isFromBeats ? jumps : recurrences(jumps);
  if (!counted.length) return undefined;
  const count = jumps.length === 1 ? 'An abrupt change' : `${jumps.length} abrupt changes`;
  return {
    measured: `${count} of rate (longest ${formatLength(longestSeconds(jumps))})`,
    findings: counted.map((span) => findingOf('suspicious', span, isFromBeats ? 0 : Infinity)),
  };
}
