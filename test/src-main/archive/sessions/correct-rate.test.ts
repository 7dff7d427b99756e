import { expect, test } from 'vitest';
import { simulate } from '../../../../src-dsp/simulation/simulate.ts';
import { wrongRateFault } from '../../../../src-main/acquisition/rate-faults.ts';
import { describeVisit } from '../../../../src-main/archive/patients/visit.ts';
import { testWorkstation } from '../../../support/workstation.ts';
import { storeVisit } from '../export/visit.ts';

test('a session recorded at a wrong stated rate gets its true heart rate back', async () => {
  const { call, services } = testWorkstation();
  const { sessions, analyst } = services;
  const simulation = simulate({ seconds: 30, rateHz: 500 });
  const writer = sessions.create({
    name: 'Bed 1',
    origin: 'device',
    channels: simulation.channels.map((channel) => ({ ...channel, rateHz: 250 })),
    warnings: [wrongRateFault('A1', 250, 2).message, '40 samples were lost.'],
  });
  writer.append(await simulation.read(0, 30));
  await expect(call('sessions.correctRate', { id: writer.id, rateHz: 500 })).rejects.toThrow(/still being recorded/);
  writer.finish();
  sessions.setMistimed(writer.id, true);

  const { id } = await call('sessions.correctRate', { id: writer.id, rateHz: 500 });
  expect(sessions.get(id)).toMatchObject({
    name: 'Bed 1 (500 Hz)',
    durationSeconds: 30,
    isMistimed: false,
    warnings: ['The sample rate was corrected from 250 Hz to 500 Hz.', '40 samples were lost.'],
  });
  expect(await sessions.source(id).read(0, 30)).toEqual(await simulation.read(0, 30));
  const { analysis } = await analyst.finished(id);
  expect(Math.abs((analysis?.ctg.summary.medianFhrBpm ?? 0) - 2 * simulation.truth.fetal.length)).toBeLessThan(6);
  expect(sessions.get(writer.id).warnings.at(-1)).toContain(id);

  await expect(call('sessions.correctRate', { id, rateHz: 500 })).rejects.toThrow(/500 Hz already/);
  await expect(call('sessions.correctRate', { id, rateHz: 0.01 })).rejects.toThrow(/the limit is 72 hours/);
});

test('the copy has the patient, and each mark and edit on the sample that it was on', async () => {
  const workstation = testWorkstation();
  const { call, services } = workstation;
  const { id, setId, patientId } = await storeVisit(workstation);
  const { id: copyId } = await call('sessions.correctRate', { id, rateHz: 500 });
  expect(describeVisit(services, copyId)).toMatchObject({
    patient: { id: patientId },
    scheme: { id: 'own' },
    marks: [{ seconds: 6 }],
  });
  const [copied] = services.sets.list(copyId);
  const [before, after] = [
    { id, setId },
    { id: copyId, setId: copied.id },
  ].map((set) => services.sets.contents(set));
  expect([copied.kind, after.notes[0].seconds]).toEqual(['own', 10]);
  expect(after.fetal.map(({ seconds }) => seconds / 2)).toEqual(before.fetal.map(({ seconds }) => seconds));
});
