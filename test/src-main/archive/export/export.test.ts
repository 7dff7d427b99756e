import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { beatSeconds } from '../../../../src-dsp/model/mark.ts';
import { wrongRateFault } from '../../../../src-main/acquisition/rate-faults.ts';
import { openRecording } from '../../../../src-main/formats/open-recording.ts';
import { exportDataSet, exportSession } from '../../../../src-main/archive/export/export.ts';
import { tempDir } from '../../../support/temp-dir.ts';
import { testWorkstation } from '../../../support/workstation.ts';
import { SECRET, storeVisit } from './visit.ts';

const textOf = (folder: string, name: string) => readFileSync(path.join(folder, name), 'latin1');
const everything = (folder: string) =>
  readdirSync(folder)
    .map((name) => name + textOf(folder, name))
    .join();

test('an export names no one unless asked to, and is audited', async () => {
  const workstation = testWorkstation();
  const { id } = await storeVisit(workstation);
  for (const name of ['a.hea', 'a.edf', 'a.csv']) {
    const folder = tempDir();
    await exportSession(workstation.services, id, path.join(folder, name), { tables: true });
    expect(everything(folder)).not.toMatch(new RegExp(`${SECRET}|${id}|[/-]2031|09[:.]41\\D`));
    if (name !== 'a.csv') expect(textOf(folder, name)).toMatch(/Gestational.age:.38\+2/);
    if (name === 'a.hea') expect(textOf(folder, name)).toContain('Electrode V1: 3 4');
  }

  const folder = tempDir();
  await exportSession(workstation.services, id, path.join(folder, 'a.hea'), { identified: true });
  expect(textOf(folder, 'a.hea')).toMatch(new RegExp(`09:41:00 17/05/2031[^]*Patient name: Ana ${SECRET}`));
  expect(textOf(folder, 'a.visit')).toContain(`Medication: ${SECRET}`);
  const trail = await workstation.call('audit.list', { sessionId: id });
  expect(trail.entries.slice(0, 2).map(({ detail }) => detail)).toEqual(['WFDB, identified', 'CSV, de-identified']);
});

test('a wrong sample rate is told at export, and in the header', async () => {
  const workstation = testWorkstation();
  const { id } = await storeVisit(workstation);
  const { message } = wrongRateFault('I', 500, 0.8);
  workstation.services.sessions.addWarning(id, message);
  const folder = tempDir();
  const { warnings } = await exportSession(workstation.services, id, path.join(folder, 'a.hea'));
  expect(warnings).toEqual([`Session ${id}: ${message}`]);
  expect(textOf(folder, 'a.hea')).toContain('# Warning: Channel I really comes at 400 Hz');
});

test('a range holds its samples, a file for each set, and tables of the main one', async () => {
  const workstation = testWorkstation();
  const { call, services } = workstation;
  const { id, source } = await storeVisit(workstation);
  const folder = tempDir();
  const request = {
    id,
    target: services.files.grant(path.join(folder, 'a')),
    startSeconds: 5,
    endSeconds: 15,
    tables: true,
  };
  const { files } = await call('exchange.export', request);
  expect(files.toSorted()).toEqual([
    'a.dat',
    'a.fqrs',
    'a.fqrs_auto',
    'a.hea',
    'a.mqrs',
    'a.mqrs_auto',
    'a.notes',
    'a.visit',
    'a_beats.csv',
    'a_trends.csv',
  ]);
  expect(await call('exchange.export', request)).toMatchObject({
    files: [],
    existing: expect.arrayContaining(['a.hea']),
  });

  const recording = await openRecording(path.join(folder, 'a.hea'));
  expect(await recording.read(0, 99)).toEqual(await source.read(5, 15));
  const [edited, found] = recording.markSets.map(({ marks }) => beatSeconds(marks));
  expect(edited).toEqual(found.filter((seconds) => seconds < 5));
  expect(edited.length).toBeGreaterThan(9);
  const rows = textOf(folder, 'a_beats.csv').match(/^.*,fetal,N,fqrs$/gm) ?? [];
  expect(rows.map(parseFloat)).toEqual(edited.map((seconds) => expect.closeTo(seconds, 2)));
  const trends = textOf(folder, 'a_trends.csv').trim().split('\n');
  expect([trends.length, trends[0]]).toEqual([41, 'time (s),FHR (bpm),MHR (bpm),UC,baseline (bpm)']);
  expect([trends[9], trends[37]]).toEqual([expect.stringMatching(/^2,1\d\d/), expect.stringMatching(/^9,,\d/)]);

  await expect(exportSession(services, id, path.join(folder, 'b.hea'), { sets: ['gold'] })).rejects.toThrow(
    /no annotation set "gold"/,
  );
  const { warnings } = await exportSession(services, id, path.join(folder, 'c.hea'), { sets: ['final'] });
  expect(warnings).toEqual([expect.stringMatching(/has no final set/)]);
});

test('a data set lists its records, annotators and checksums', async () => {
  const workstation = testWorkstation();
  const { id } = await storeVisit(workstation);
  const other = await workstation.call('sessions.simulate', { seconds: 20 });
  const folder = path.join(tempDir(), 'set');
  await exportDataSet(workstation.services, [id, other.id], folder, 'hea');
  expect(textOf(folder, 'RECORDS')).toBe('r001\nr002\n');
  expect(textOf(folder, 'ANNOTATORS')).toMatch(/^fqrs\tFetal beats.*\nfqrs_auto\t.*\nfqrs_ref\t/);
  expect(textOf(folder, 'r002.hea')).toContain('# Simulated');
  const sumLine = (name: string) =>
    `${createHash('sha256').update(textOf(folder, name), 'latin1').digest('hex')}  ${name}`;
  const summed = readdirSync(folder).filter((name) => name !== 'SHA256SUMS');
  expect(textOf(folder, 'SHA256SUMS').trim().split('\n').sort()).toEqual(summed.map(sumLine).sort());
});
