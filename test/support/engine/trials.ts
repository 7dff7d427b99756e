// The sets of signals on which the shown rate is judged, for either part of the records.
import path from 'node:path';
import { dataFiles, dataPath, reliableCincRecords } from '../shared-data.ts';
import { type Case, readCase, secondsOf } from './cases.ts';
import { bursts, DIGITAL_CHANNELS, withChannel, withNoise, withSpikes } from './mixtures.ts';
import { type Part, partOf } from './parts.ts';
import { realPartsCase, wandering, withFetus } from './real-parts.ts';

interface TwinParts {
  seed: number;
  part: Part;
  rhythms: ((t: number) => number)[];
  microvolts?: number[];
  isAlike?: boolean;
  seconds?: number;
}

const inTurn = async <Item, Made>(items: Item[], make: (item: Item, index: number) => Promise<Made>) => {
  const cases: Made[] = [];
  for (const [index, item] of items.entries()) cases.push(await make(item, index));
  return cases;
};
const seedsOf = (part: Part, count: number) =>
  Array.from({ length: count }, (_, i) => i + (part === 'tuning' ? 0 : 1000));
const filesOf = (part: Part, files: string[]) => files.filter((file) => partOf(path.parse(file).name) === part);

export const cropped = (signal: Case, from: number, to: number): Case => ({
  ...signal,
  leads: signal.leads.map((lead) => lead.slice(from * signal.rateHz, to * signal.rateHz)),
  fetal: signal.fetal?.filter((time) => time >= from && time < to).map((time) => time - from),
});

export async function readAdult(file: string): Promise<Case> {
  const signal = await readCase(file, () => true);
  return { ...signal, roles: signal.roles.map(() => 'abdominal'), fetal: [], maternal: undefined };
}

export const markedCases = (part: Part) =>
  inTurn(filesOf(part, [...reliableCincRecords(), ...dataFiles('adfecgdb', '.edf')]), (file) => readCase(file));

export const unmarkedCases = (part: Part) =>
  inTurn(filesOf(part, dataFiles('cinc2013-b', '.hea')), (file) => readCase(file));

/** Up to two minutes of each marked record, with bursts of real noise of 10, 20 or 40 µV. */
export const burstCases = async (part: Part) =>
  inTurn(await markedCases(part), async (whole, seed) => {
    const signal = cropped(whole, 0, 120);
    const [kind, microvolts] = [seed % 2 ? ('em' as const) : ('ma' as const), [10, 20, 40][seed % 3]];
    const envelope = bursts(seed, secondsOf(signal));
    const noisy = await withNoise(signal, { kind, microvolts, seed, part, envelope });
    return { ...noisy, name: `${signal.name}, ${kind} ${microvolts} µV` };
  });

/** The same, with a muscle that tenses: bursts of weaker noise, in which one large motor unit fires. */
export const tensingCases = async (part: Part) =>
  inTurn(await markedCases(part), async (whole, seed) => {
    const signal = cropped(whole, 0, 60);
    const envelope = bursts(seed, secondsOf(signal));
    const noisy = await withNoise(signal, { kind: 'ma', microvolts: 5, seed, part, envelope });
    const spikes = { perSecond: [2.8, 3.3, 4, 7][seed % 4], variation: 0.08, microvolts: [20, 40, 80][seed % 3], seed };
    return withSpikes(noisy, { ...spikes, isOn: (t) => envelope(t) > 0 });
  });

/** A real mother, and a real fetal beat if it is given a rhythm, in real muscle noise. */
export const inMuscleNoise = async (
  parts: Parameters<typeof realPartsCase>[0] & { seed: number; part: Part },
  microvolts: number,
) => withNoise(await realPartsCase({ ...parts, noiseMicrovolts: 0.3 }), { ...parts, kind: 'ma', microvolts });

export const faintCases = (part: Part, fetalMicrovolts: number) =>
  inTurn(seedsOf(part, 12), (seed) =>
    inMuscleNoise({ seed, part, fetalMicrovolts, seconds: 120, rhythm: wandering(128 + 7 * (seed % 5)) }, 4),
  );

const UNIT_RATES = [3, 3.7, 5, 7, 9, 11];
const UNIT_VARIATIONS = [0.08, 0.12, 0.2];

const withUnit = (signal: Case, seed: number) =>
  withSpikes(signal, {
    perSecond: UNIT_RATES[seed % UNIT_RATES.length],
    variation: UNIT_VARIATIONS[Math.floor(seed / UNIT_RATES.length) % UNIT_VARIATIONS.length],
    widthSeconds: 0.003 + 0.001 * (seed % 5),
    seed,
  });

export const fetusAndUnitCases = (part: Part) =>
  inTurn(seedsOf(part, 6), async (seed) =>
    withUnit(await inMuscleNoise({ seed, part, rhythm: wandering(140), fetalMicrovolts: 10 }, 2), seed),
  );

/** Pairs of rates: far apart, within 3 bpm, crossing, and with one at 95. */
export const TWIN_RHYTHMS = {
  'far apart': [wandering(125), wandering(155)],
  'within 3 bpm': [wandering(140), wandering(143)],
  crossing: [(t) => 60 / (125 + t / 5), (t) => 60 / (155 - t / 5)],
  'one at 95': [wandering(145), wandering(95)],
};

/** Two real fetal beats over a real mother. The second is another labour's, on other leads unless `isAlike`. */
export async function twinCase({
  seed,
  part,
  rhythms,
  microvolts = [18, 14],
  isAlike = false,
  seconds = 150,
}: TwinParts): Promise<Case & { twin: number[] }> {
  const first = await inMuscleNoise({ seed, part, seconds, rhythm: rhythms[0], fetalMicrovolts: microvolts[0] }, 2);
  const turned = (leads: Float32Array[], by: number) => leads.map((_, c) => leads[(c + by) % leads.length]);
  const shift = isAlike ? 0 : 1 + (seed % 3);
  const both = await withFetus(
    { ...first, leads: turned(first.leads, shift) },
    { seed: seed + 1, part, rhythm: rhythms[1], fetalMicrovolts: microvolts[1], firstSeconds: 0.47 },
  );
  return { ...first, leads: turned(both.leads, 4 - shift), twin: both.fetal };
}

export const twinCases = (part: Part) =>
  inTurn(Object.entries(TWIN_RHYTHMS), async ([name, rhythms], i) => ({
    ...(await twinCase({ seed: seedsOf(part, i + 1)[i], part, rhythms })),
    name,
  }));

export const NO_FETUS: Record<string, (part: Part) => Promise<Case[]>> = {
  mitdb: (part) => inTurn(filesOf(part, dataFiles('mitdb', '.hea')), readAdult),
  nstdb: (part) =>
    inTurn(['bw', 'em', 'ma'], async (name) => {
      const signal = await readAdult(dataPath('nstdb', `${name}.hea`));
      return part === 'tuning' ? cropped(signal, 0, 600) : cropped(signal, 600, 900);
    }),
  'a muscle unit': (part) =>
    inTurn(seedsOf(part, 18), async (seed) => withUnit(await inMuscleNoise({ seed, part }, 2), seed)),
  'a pacemaker': (part) =>
    inTurn(seedsOf(part, 12), async (seed, i) =>
      withSpikes(await inMuscleNoise({ seed, part }, 2), {
        perSecond: [1.17, 2, 2.37, 3.1, 10, 14][seed % 6],
        variation: 0,
        microvolts: [15, 60][seed % 2],
        widthSeconds: [0.001, 0.003, 0.006][seed % 3],
        isOn: (t) => i < 6 || t % 20 < 12,
        seed,
      }),
    ),
  'a digital channel': (part) =>
    inTurn(Object.keys(DIGITAL_CHANNELS), async (kind, i) =>
      withChannel(await inMuscleNoise({ seed: seedsOf(part, i + 1)[i], part, seconds: 60 }, 2), kind),
    ),
};
