import { beatSet } from '../../src-dsp/model/mark.ts';
import { simulate } from '../../src-dsp/simulation/simulate.ts';
import type { Workstation } from '../../src-main/app/workstation.ts';
import { at } from './annotation.ts';

const RECORD_SECONDS = 20;

/** A simulated record with its true beats as a reference file, and as a machine result unless it is to be analysed. */
export async function storeRecord({ services }: Pick<Workstation, 'services'>, seed: number, seconds = RECORD_SECONDS) {
  const { sessions, analyses } = services;
  const patient = simulate({ seconds, seed, rateHz: 500, leads: 2 });
  const [fetal, maternal] = (['fetal', 'maternal'] as const).map((heart) =>
    patient.truth[heart].map((beat) => ({
      seconds: Math.round(500 * beat.seconds) / 500,
      confidence: 1,
      follows: true,
    })),
  );
  const times = fetal.map((beat) => beat.seconds);
  const about = { name: `Patient ${seed}`, origin: 'file', channels: patient.channels } as const;
  const writer = sessions.create({ ...about, markSets: [beatSet('fetal', times)] });
  writer.append(await patient.read(0, seconds));
  writer.finish();
  const analysisId = analyses.begin(writer.id);
  analyses.append(analysisId, { fetal, maternal, quality: [], settledSeconds: seconds });
  analyses.show(analysisId, { method: 'pinard', version: 1, parameters: {}, leads: [0, 1], isLive: false });
  return { id: writer.id, times, machineId: `machine-${analysisId}` };
}

type Record = Awaited<ReturnType<typeof storeRecord>>;

export const deletion = (seconds: number) => ({ type: 'delete', heart: 'fetal', ...at(seconds) }) as const;

/** Starts a person's set from the machine's and edits it. They stay the operator. */
export async function annotate(
  { call }: Workstation,
  name: string,
  { id, machineId }: Record,
  edits = [],
  isFinal = true,
) {
  await call('app.setOperator', { name });
  const address = { id, setId: await call('annotation.start', { id, from: { setId: machineId } }) };
  for (const edit of edits) await call('annotation.edit', { ...address, edit });
  if (isFinal) await call('annotation.setFinal', { ...address, isFinal });
  return address;
}

/** Ana and Ben's study. */
export async function makeStudy(workstation: Workstation, recordCount = 2, options = {}) {
  const records: Record[] = [];
  for (let seed = 1; seed <= recordCount; seed++) records.push(await storeRecord(workstation, seed));
  const ids = records.map(({ id }) => id);
  const { studyId } = await workstation.call('studies.create', {
    name: 'Term',
    annotators: ['Ana', 'Ben'],
    ids,
    ...options,
  });
  return { studyId, records };
}
