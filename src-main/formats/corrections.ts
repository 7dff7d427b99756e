// Applies what the user says about a recording of any format, and finds what is still a guess.
import { roleCertainty } from '../../src-dsp/devices/roles.ts';
import { type Channel, holdsEcg, microvoltsPerUnit } from '../../src-dsp/model/channel.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import type { MarkSet } from '../../src-dsp/model/mark.ts';
import { sampleRange, type SignalSource } from '../../src-dsp/model/signal-source.ts';
import { checkDuration, checkRate, normalUnit } from './common/channels.ts';
import { type Choices, type Guess, listLabels } from './common/choices.ts';
import { quoted } from './common/text.ts';

const EVERY_LEAD = '*';

/** The same samples, taken `factor` times as fast. */
export function retimed(source: SignalSource, factor: number): SignalSource {
  const { sampleCounts } = source;
  const channels = source.channels.map((channel) => ({
    ...channel,
    rateHz: Number((channel.rateHz * factor).toPrecision(15)),
  }));
  const durationSeconds = Math.max(...channels.map(({ rateHz }, c) => sampleCounts[c] / rateHz));
  for (const { rateHz } of channels) checkRate(rateHz);
  checkDuration(durationSeconds);
  return {
    channels,
    sampleCounts,
    durationSeconds,
    async read(startSeconds, endSeconds, indexes = channels.map((_, c) => c)) {
      // A little more is read and then cut, since the two clocks round differently.
      const slack = 1 / Math.min(...indexes.map((c) => source.channels[c].rateHz));
      const [from, to] = [Math.max(0, startSeconds * factor - slack), endSeconds * factor + slack];
      const read = await source.read(from, to, indexes);
      return indexes.map((c, i) => {
        const first = sampleRange(source.channels[c].rateHz, sampleCounts[c], from, to).start;
        const { start, end } = sampleRange(channels[c].rateHz, sampleCounts[c], startSeconds, endSeconds);
        return read[i].slice(start - first, end - first);
      });
    },
  };
}

/** Each mark stays on its sample. */
export function retimedMarks(markSets: readonly MarkSet[], factor: number): MarkSet[] {
  return markSets.map((set) => ({
    ...set,
    marks: set.marks.map((mark) => ({ ...mark, seconds: mark.seconds / factor })),
  }));
}

function chosenFor<Value>(chosen: Record<string, Value>, channels: readonly Channel[]): (Value | undefined)[] {
  const values = channels.map((channel) =>
    holdsEcg(channel) && Object.hasOwn(chosen, EVERY_LEAD) ? chosen[EVERY_LEAD] : undefined,
  );
  const labels = channels.map(({ label }) => label);
  for (const [name, value] of Object.entries(chosen)) {
    if (name === EVERY_LEAD) continue;
    const c = labels.includes(name)
      ? labels.indexOf(name)
      : labels.findIndex((label) => label.toLowerCase() === name.toLowerCase());
    if (c < 0) throw new InputError(`it has no channel ${quoted(name)}; there are: ${labels.join(', ')}`);
    values[c] = value;
  }
  return values;
}

function unitGuesses(leads: readonly Channel[]): Guess[] {
  const unitOf = ({ unit }: Channel): string => (/^n[ud]$/i.test(unit) ? '' : unit);
  const unknown = leads.filter(({ unit }) => microvoltsPerUnit(unit) === undefined);
  return [...new Set(unknown.map(unitOf))].map((unit) => {
    const labels = unknown.filter((lead) => unitOf(lead) === unit).map(({ label }) => label);
    const cause = unit
      ? `the unit ${quoted(unit)} of ${listLabels(labels)} is not known`
      : `no unit is given for ${listLabels(labels)}`;
    return { about: 'unit', labels, text: `${cause}; took the values for microvolts` };
  });
}

function heartGuesses(channels: readonly Channel[]): Guess[] {
  return (['fhr', 'mhr'] as const).flatMap((role): Guess[] => {
    const labels = channels
      .filter((channel) => channel.role === role && roleCertainty(channel) === 'either heart')
      .map(({ label }) => label);
    const text = `took ${listLabels(labels)} for the ${role === 'fhr' ? 'fetal' : "mother's"} heart rate, which no label says`;
    return labels.length ? [{ about: 'role', labels, text }] : [];
  });
}

/** `found` are the reader's own guesses. Those that the choices settle are dropped. */
export function chooseChannels(
  given: readonly Channel[],
  found: readonly Guess[],
  { roles = {}, units = {}, trueRateHz }: Choices,
): { channels: Channel[]; guesses: Guess[] } {
  const chosenRoles = chosenFor(roles, given);
  const cast = given.map((channel, c) => ({ ...channel, role: chosenRoles[c] ?? channel.role }));
  const chosenUnits = chosenFor(units, cast);
  const channels = cast.map((channel, c) => ({
    ...channel,
    unit: chosenUnits[c] === undefined ? channel.unit : normalUnit(chosenUnits[c]),
  }));
  const uncast = channels.filter((_, c) => !chosenRoles[c]);
  const isOpen = ({ about, labels = [] }: Guess): boolean =>
    about === 'rate' ? !trueRateHz : about !== 'role' || uncast.some(({ label }) => labels.includes(label));
  const unscaled = channels.filter((channel, c) => holdsEcg(channel) && chosenUnits[c] === undefined);
  return { channels, guesses: [...found.filter(isOpen), ...heartGuesses(uncast), ...unitGuesses(unscaled)] };
}
