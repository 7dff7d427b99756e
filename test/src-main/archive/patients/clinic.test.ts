import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { createRandom } from '../../../../src-dsp/signal/random.ts';
import { audit } from '../../../../src-main/platform/audit.ts';
import { testWorkstation } from '../../../support/workstation.ts';

const channels = [{ label: 'A', role: 'abdominal', rateHz: 100, gain: 1, baseline: 0, unit: 'uV' }];

function beginSession({ services }, details = {}, counts = new Int32Array(1000)) {
  const writer = services.sessions.create({ name: 'Visit', origin: 'device', channels, ...details });
  writer.append([counts]);
  return writer;
}

async function addSession(station, patient?, details?, counts?) {
  const writer = beginSession(station, details, counts);
  await writer.finish();
  if (patient) await station.call('archive.file', { id: writer.id, patientId: patient.id });
  return writer.id;
}

const idsFound = async (station, query) => (await station.call('archive.search', query)).sessions.map(({ id }) => id);

const bytesOnDisk = (dir) =>
  Buffer.concat(
    readdirSync(dir, { recursive: true })
      .map((name) => path.join(dir, name))
      .filter((file) => statSync(file).isFile())
      .map((file) => readFileSync(file)),
  );

describe('patients', () => {
  test('need a name or an ID, a real date, and an ID of their own', async () => {
    const { call } = testWorkstation();
    await expect(call('patients.add', { name: '  ' })).rejects.toThrow('Give her name or her hospital ID.');
    await expect(call('patients.add', { name: 'A', dueDate: '2026-02-30' })).rejects.toThrow('not a date');
    const first = await call('patients.add', { name: 'Test\n One ', hospitalId: 'ab-1' });
    await expect(call('patients.add', { hospitalId: 'AB-1' })).rejects.toThrow('Test One already has the ID ab-1.');
    expect(await call('patients.change', { ...first, presentation: 'breech' })).toMatchObject({ hospitalId: 'ab-1' });
  });

  test('gestational age is that of the day of the recording', async () => {
    const station = testWorkstation();
    const patient = await station.call('patients.add', { name: 'Test', dueDate: '2026-04-01' });
    const id = await addSession(station, patient, { startedAt: new Date(2026, 2, 20, 23, 59).getTime() });
    expect((await station.call('visit.describe', { id })).gestationDays).toBe(38 * 7 + 2);
    const earlier = await addSession(station, patient, { startedAt: new Date(2023, 2, 20).getTime() });
    expect((await station.call('visit.describe', { id: earlier })).gestationDays).toBeUndefined();
  });
});

describe('the search', () => {
  test('finds by name, ID and date, however they are typed', async () => {
    const station = testWorkstation();
    const patient = await station.call('patients.add', { name: "Zoë Łęcka-O'Groß", hospitalId: 'MRN-2026-07' });
    const hers = await addSession(station, patient, { startedAt: new Date(2025, 2, 14, 0, 5).getTime() });
    const other = await addSession(station, null, { name: 'May 100%', startedAt: new Date(2024, 10, 3).getTime() });

    const spellings = ['zoe', 'LECKA zoë', 'Zoe\u0308', 'ogross', 'o’groß, zoe', 'mrn-2026', '2026-07', hers];
    const dates = ['2025-03-14', '14/3/25', '14.03.2025', '14 Mar', '14th March 2025', 'march 14, 2025', 'zoe 2025-03'];
    for (const text of [...spellings, ...dates]) expect(await idsFound(station, { text }), text).toEqual([hers]);
    for (const text of ['may', '%', 'nov 2024']) expect(await idsFound(station, { text }), text).toEqual([other]);
    for (const text of ['15 March', 'zoe november', '_', '"; --', '(['])
      expect(await idsFound(station, { text }), text).toEqual([]);
    expect(await station.call('archive.search', { limit: 1, offset: 1 })).toMatchObject({
      total: 2,
      sessions: [{ id: hers, patient }],
    });
  });

  test('a thumbnail keeps a gap as a gap', async () => {
    const station = testWorkstation();
    const id = await addSession(station);
    expect(await station.call('archive.thumbnail', { id })).toBeUndefined();
    const { analyses } = station.services;
    const analysisId = analyses.begin(id);
    const fhr = new Float32Array(4800).fill(140).fill(NaN, 1200, 2400);
    analyses.setReading(analysisId, { fhr, mhr: fhr, uc: new Float32Array(0) });
    analyses.show(analysisId, { method: 'pinard', version: 1, parameters: {}, leads: [0], isLive: false });
    const thumbnail = await station.call('archive.thumbnail', { id });
    expect(thumbnail.fhr).toEqual(new Float32Array(240).fill(140).fill(NaN, 60, 120));
  });
});

describe('the bin', () => {
  test('hides a session until it is restored, and is the only way to erase one', async () => {
    const station = testWorkstation();
    const [id, kept] = [await addSession(station), await addSession(station)];
    await expect(station.call('archive.erase', { id })).rejects.toThrow('Only a session in the bin');
    await station.call('archive.setBinned', { id, isBinned: true });
    expect([await idsFound(station, {}), await idsFound(station, { inBin: true })]).toEqual([[kept], [id]]);
    await station.call('archive.setBinned', { id, isBinned: false });
    expect(await idsFound(station, {})).toEqual([kept, id]);
    await station.call('archive.setBinned', { id, isBinned: true });
    await station.call('archive.emptyBin');
    expect([await idsFound(station, {}), await idsFound(station, { inBin: true })]).toEqual([[kept], []]);
    expect((await station.services.sessions.source(kept).read(0, 10))[0].length).toBe(1000);
  });

  test('neither it nor an erasure touches a patient who is being recorded', async () => {
    const station = testWorkstation();
    const patient = await station.call('patients.add', { name: 'Test' });
    await addSession(station, patient);
    const writer = beginSession(station);
    await station.call('archive.file', { id: writer.id, patientId: patient.id });
    await expect(station.call('archive.setBinned', { id: writer.id, isBinned: true })).rejects.toThrow('Stop the');
    await expect(station.call('patients.erase', { id: patient.id })).rejects.toThrow('Stop the recording');
    expect(await idsFound(station, { patientId: patient.id })).toHaveLength(2);
    await writer.finish();
  });
});

describe('erasing a patient', () => {
  test('leaves no byte of her in the data folder, and all of everyone else', async () => {
    const station = testWorkstation();
    const { call, services } = station;
    const samples = Int32Array.from({ length: 1000 }, (_, i) => 12_345 + (i % 7));
    const her = await call('patients.add', { name: 'Formername', hospitalId: 'QX-99812', dueDate: '2031-07-19' });
    await call('patients.change', { ...her, name: 'Wilhelmina' });
    const other = await call('patients.add', { name: 'Bystander' });
    const id = await addSession(station, her, { name: 'Hersession', comments: ['Hercomment'] }, samples);
    const binned = await addSession(station, her, { name: 'Binnedsession' });
    const kept = await addSession(station, other);
    await call('marks.add', { id, kind: 'note', text: 'Hernote' });
    await call('marks.add', { id: kept, kind: 'movement' });
    await call('archive.setBinned', { id: binned, isBinned: true });

    const words = ['Formername', 'Wilhelmina', 'QX-99812', '2031-07-19', 'Hersession', 'Hercomment', 'Hernote'];
    const traces = [...words, 'Binnedsession', Buffer.from(Int16Array.from(samples.slice(0, 14)).buffer)];
    const present = () => traces.filter((trace) => bytesOnDisk(services.dataDir).includes(trace));
    expect(present()).toEqual(traces);
    await call('patients.erase', { id: her.id });
    expect(present()).toEqual([]);

    expect(await call('visit.describe', { id: kept })).toMatchObject({ patient: other, marks: [{ kind: 'movement' }] });
    expect(services.db.pragma('foreign_key_check')).toEqual([]);
    expect(services.db.pragma('foreign_keys', { simple: true })).toBe(1);
    const { entries } = await call('audit.list', { patientId: her.id });
    expect(entries[0]).toMatchObject({ action: 'patient.erased', patientName: null });
    expect((await call('patients.add', { name: 'Next' })).id).toBeGreaterThan(other.id);
  });

  test('also removes the stale copies that moving rows between pages has left', async () => {
    const { call, services } = testWorkstation();
    const random = createRandom(1);
    const nameOf = (id) => `Name${id}Z${'-'.repeat(random.uniform(0, 180))}`;
    services.db.pragma('synchronous = OFF');
    const patients = [];
    for (let id = 1; id <= 300; id++) patients.push(await call('patients.add', { name: nameOf(id) }));
    for (let edit = 0; edit < 1500; edit++) {
      const patient = patients[Math.floor(random.uniform(0, patients.length))];
      await call('patients.change', { ...patient, name: nameOf(patient.id) });
    }
    services.db.pragma('wal_checkpoint(TRUNCATE)');
    const copiesOf = (id, bytes = bytesOnDisk(services.dataDir)) =>
      bytes.toString('latin1').split(`Name${id}Z`).length - 1;
    const before = bytesOnDisk(services.dataDir);
    const copied = patients.find(({ id }) => copiesOf(id, before) > 1);
    await call('patients.erase', { id: copied.id });
    expect(copiesOf(copied.id)).toBe(0);
  });
});

describe('the audit trail', () => {
  test('says who moved a session from one patient to another, and cannot be rewritten', async () => {
    const station = testWorkstation();
    const { call, services } = station;
    const [wrong, right] = [
      await call('patients.add', { name: 'Wrong' }),
      await call('patients.add', { name: 'Right' }),
    ];
    const id = await addSession(station, wrong);
    await call('app.setOperator', { name: 'Night shift' });
    await call('archive.file', { id, patientId: right.id });
    expect(await idsFound(station, { patientId: wrong.id })).toEqual([]);
    expect((await call('audit.list', { sessionId: id, limit: 2 })).entries).toMatchObject([
      { action: 'session.filed', patientName: 'Right', operator: 'Night shift' },
      { action: 'session.unfiled', patientName: 'Wrong', operator: 'Night shift' },
    ]);
    expect(() => services.db.exec('DELETE FROM audit')).toThrow('append-only');
    expect(() => services.db.exec("UPDATE audit SET operator = ''")).toThrow('append-only');
  });

  test("holds one entry for each person's spell of editing", async () => {
    const station = testWorkstation();
    const sessionId = await addSession(station);
    for (const name of ['A', 'A', 'B']) {
      station.services.settings.setOperator(name);
      audit(station.services, 'session.edited', { sessionId });
    }
    expect((await station.call('audit.list', { sessionId })).entries.map(({ operator }) => operator)).toEqual([
      'B',
      'A',
    ]);
  });
});

test('a mark goes at the newest sample, and can be reworded and removed', async () => {
  const station = testWorkstation();
  const id = await addSession(station);
  const mark = await station.call('marks.add', { id, kind: 'medication' });
  await station.call('marks.add', { id, kind: 'movement', seconds: 2 });
  await station.call('marks.reword', { id, markId: mark.id, text: 'Oxytocin' });
  expect(await station.call('marks.list', { id })).toMatchObject([{ seconds: 2 }, { seconds: 10, text: 'Oxytocin' }]);
  await station.call('marks.remove', { id, markId: mark.id });
  await expect(station.call('marks.remove', { id, markId: mark.id })).rejects.toThrow('has been removed');
});
