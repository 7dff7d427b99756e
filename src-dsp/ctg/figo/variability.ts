import { FIGO_MIN_MINUTES, NORMAL_VARIABILITY_BPM, type Span } from '../../model/ctg.ts';
import { isKnown, joinSpans, longestSeconds, movingQuantile, secondsOf, spansWhere } from '../../trace/series.ts';
import { formatLength } from '../../wording/elapsed.ts';
import { type Evidence, findingOf, findingsOver, joinNotes, type Judgement } from './evidence.ts';

/** The guideline's own figures. */
const PATHOLOGICAL_MINUTES = { reduced: 50, increased: 30, inDeceleration: 3 };
/** A flat spell that ends within this is taken for sleep. */
const SLEEP_MINUTES = 40;
/** So many minutes that could not be measured do not end a spell. */
const MAX_UNMEASURED_MINUTES = 10;
/** A shorter spell is not worth a mention. */
const NOTED_SECONDS = 600;

const isReduced = (bpm: number): boolean => bpm < NORMAL_VARIABILITY_BPM.low;
const isIncreased = (bpm: number): boolean => bpm > NORMAL_VARIABILITY_BPM.high;

/** A minute or two of another kind do not end a spell. */
function spellsOf(bandwidths: Float32Array, test: (bpm: number) => boolean): Span[] {
  const steady = movingQuantile(bandwidths, 2, 0.5);
  const spells = spansWhere(steady.length, (m) => test(steady[m]), 1 / 60);
  const bridges = spansWhere(steady.length, (m) => !isKnown(steady[m]), 1).flatMap(({ start, end }) =>
    end - start <= MAX_UNMEASURED_MINUTES && test(steady[start - 1]) && test(steady[end])
      ? [{ start: 60 * start, end: 60 * end }]
      : [],
  );
  return joinSpans(
    [...spells, ...bridges].sort((a, b) => a.start - b.start),
    1,
  );
}

export const reducedSpells = (bandwidths: Float32Array): Span[] => spellsOf(bandwidths, isReduced);

export function judgeVariability({ bandwidths, variabilityBpm, decelerations }: Evidence): Judgement {
  const flatFalls = findingsOver(
    'pathological',
    decelerations.filter((fall) => fall.hasReducedVariability),
    PATHOLOGICAL_MINUTES.inDeceleration,
  );
  const fallNote = flatFalls.length && `reduced for ${formatLength(longestSeconds(flatFalls))} in a deceleration`;
  if (variabilityBpm === null) return { measured: fallNote ? `Only seen ${fallNote}` : undefined, findings: flatFalls };

  const [reduced, increased] = [reducedSpells(bandwidths), spellsOf(bandwidths, isIncreased)];
  const lastMeasuredSeconds = 60 * bandwidths.findLastIndex(isKnown);
  const isUnfinished = (spell: Span): boolean => spell.end > lastMeasuredSeconds;
  const wakeless = reduced.filter((spell) => isUnfinished(spell) || secondsOf(spell) >= 60 * SLEEP_MINUTES);
  const mostly = isReduced(variabilityBpm) ? reduced : isIncreased(variabilityBpm) ? increased : [];
  const note = (spells: Span[], words: string): string | false =>
    longestSeconds(spells) >= NOTED_SECONDS && `${words} for ${formatLength(longestSeconds(spells))}`;
  return {
    measured: joinNotes(
      `${variabilityBpm.toFixed(1)} bpm`,
      note(reduced, `under ${NORMAL_VARIABILITY_BPM.low}`),
      note(increased, `over ${NORMAL_VARIABILITY_BPM.high}`),
      fallNote,
    ),
    findings: [
      ...findingsOver('pathological', reduced, PATHOLOGICAL_MINUTES.reduced),
      ...findingsOver('pathological', increased, PATHOLOGICAL_MINUTES.increased),
      ...flatFalls,
      ...findingsOver('suspicious', [...wakeless, ...increased], FIGO_MIN_MINUTES),
      ...mostly.map((spell) => findingOf('suspicious', spell, FIGO_MIN_MINUTES)),
    ],
  };
}
