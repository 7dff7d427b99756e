// Signals on which the engine is tested and benchmarked, and the way to run it on one.
import path from 'node:path';
import { createEngine } from '../../../src-dsp/engine/engine.ts';
import { toSignal } from '../../../src-dsp/model/channel.ts';
import { beatSeconds } from '../../../src-dsp/model/mark.ts';
import { simulate } from '../../../src-dsp/simulation/simulate.ts';
import { openRecording } from '../../../src-main/formats/open-recording.ts';
import { dataFiles, reliableCincRecords } from '../shared-data.ts';

export interface Case {
  name: string;
  rateHz: number;
  leads: Float32Array[];
  roles: ('abdominal' | 'thoracic')[];
  /** The true beats in seconds, where known. */
  fetal?: number[];
  maternal?: number[];
}

export const secondsOf = (signal: Case) => signal.leads[0].length / signal.rateHz;

const isLead = (channel) => channel.role === 'abdominal' || channel.role === 'thoracic';

async function readLeads(source, name: string, wanted = isLead, seconds = Infinity): Promise<Case> {
  const { rateHz } = source.channels.find(wanted);
  const indexes = source.channels.flatMap((channel, c) => (wanted(channel) && channel.rateHz === rateHz ? [c] : []));
  const counts = await source.read(0, Math.min(seconds, source.durationSeconds), indexes);
  return {
    name,
    rateHz,
    leads: indexes.map((c, i) => toSignal(source.channels[c], counts[i])),
    roles: indexes.map((c) => (source.channels[c].role === 'thoracic' ? 'thoracic' : 'abdominal')),
  };
}

export async function readCase(file: string, wanted = isLead, seconds = Infinity): Promise<Case> {
  const recording = await openRecording(file);
  const beats = (...annotators: string[]) => {
    const set = recording.markSets.find(({ annotator }) => annotators.includes(annotator));
    return set && beatSeconds(set.marks).filter((time) => time < seconds);
  };
  const name = path.basename(file, path.extname(file));
  return {
    ...(await readLeads(recording, name, wanted, seconds)),
    fetal: beats('fqrs', 'qrs'),
    maternal: beats('mqrs'),
  };
}

export async function simulatedCase(scenario, options = {}): Promise<Case> {
  const simulation = simulate({ scenario, seconds: 120, ...options });
  const times = (beats) => beats.map((beat) => beat.seconds);
  const { fetal, maternal } = simulation.truth;
  return { ...(await readLeads(simulation, String(scenario))), fetal: times(fetal), maternal: times(maternal) };
}

export const cincCases = () => Promise.all(reliableCincRecords().map((file) => readCase(file)));
export const labourCases = () => Promise.all(dataFiles('adfecgdb', '.edf').map((file) => readCase(file)));

/** Some of the leads, all offered as abdominal. */
export const withLeads = (signal: Case, indexes: number[]): Case => ({
  ...signal,
  name: `${signal.name}:${indexes.map((c) => c + 1).join('+')}`,
  leads: indexes.map((c) => signal.leads[c]),
  roles: indexes.map(() => 'abdominal'),
});

export const eachLead = (signal: Case) => signal.leads.map((_, c) => withLeads(signal, [c]));

export function runEngine(
  { rateHz, roles, leads }: Case,
  mode: 'offline' | 'live' = 'offline',
  chunkSeconds = 10,
  fetuses: 1 | 2 = 1,
) {
  const engine = createEngine({ rateHz, roles, mode, fetuses });
  const chunk = Math.ceil(chunkSeconds * rateHz);
  const updates = [];
  for (let start = 0; start < leads[0].length; start += chunk) {
    updates.push(engine.push(leads.map((lead) => lead.subarray(start, start + chunk))));
  }
  updates.push(engine.finish());
  return {
    fetal: updates.flatMap((update) => update.fetal),
    maternal: updates.flatMap((update) => update.maternal),
    quality: updates.flatMap((update) => update.quality),
    updates,
  };
}
