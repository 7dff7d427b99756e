import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { beatSeconds } from '../../../../src-dsp/model/mark.ts';
import { openRecording } from '../../../../src-main/formats/open-recording.ts';
import { stretch } from '../../../support/annotation.ts';
import { annotate, deletion, makeStudy } from '../../../support/study.ts';
import { tempDir } from '../../../support/temp-dir.ts';
import { testWorkstation } from '../../../support/workstation.ts';

/** The second of two records is done. Ana reviewed half of it, missed a beat and wrote a note. */
async function finishOne() {
  const workstation = testWorkstation();
  const { call, services } = workstation;
  const { studyId, records } = await makeStudy(workstation);
  const { id, times } = records[1];
  const review = { type: 'review', heart: 'fetal', isReviewed: true, ...stretch(0, 10) };
  await annotate(workstation, 'Ben', records[1]);
  await annotate(workstation, 'Ana', records[1], [
    deletion(times[5]),
    review,
    { type: 'note', seconds: 3, text: 'Mrs X' },
  ]);
  const write = async (options = {}) => {
    const folder = path.join(tempDir(), 'set');
    await call('studies.export', { studyId, target: services.files.grant(folder), ...options });
    return { folder, text: (name: string) => readFileSync(path.join(folder, name), 'latin1') };
  };
  await expect(write()).rejects.toThrow('No record of this study is done');
  await call('app.setOperator', { name: 'Cyrus' });
  const reference = { id, setId: await call('studies.adjudicate', { studyId, id }) };
  await call('studies.settle', { ...reference, heart: 'fetal', seconds: times[5], annotator: 1 });
  await call('annotation.setFinal', { ...reference, isFinal: true });
  return { workstation, id, times, write };
}

it('writes the finished records with each annotator’s beats, a README and no name', async () => {
  const { times, write } = await finishOne();
  const { folder, text } = await write();
  const beats = Object.fromEntries(
    (await openRecording(path.join(folder, 'r002.hea'))).markSets.map((set) => [set.annotator, beatSeconds(set.marks)]),
  );
  expect(beats).toMatchObject({ fqrs: times, fqrs_a1: times.toSpliced(5, 1), fqrs_a2: times });
  expect(beats.mqrs).toBeUndefined();
  expect(text('RECORDS')).toBe('r002\n');
  expect(text('ANNOTATORS')).toContain('fqrs_a2\tFetal beats of annotator A2');
  expect(text('r002.hea')).toContain(
    'annotator A1; reviewed share of the whole recording: fetal 50 %, maternal 0 %; started from the machine result pinard, version 1',
  );
  expect(text('r002.hea')).toContain('adjudicator A3');

  const compared = 2 * times.length - 1;
  const agreement = (Math.floor((10_000 * (compared - 1)) / compared) / 100).toFixed(2);
  expect(text('README')).toMatch(new RegExp(`fetal +${agreement} +${compared} +1 `));
  for (const line of [`Reference fetal beats: ${times.length}`, 'left out: 1', 'Disagreements: 1', 'was blind']) {
    expect(text('README')).toContain(line);
  }
  expect(text('SHA256SUMS')).toContain(`${createHash('sha256').update(text('README')).digest('hex')}  README`);
  for (const name of readdirSync(folder)) expect(text(name)).not.toMatch(/\b(Ana|Ben|Cyrus|Mrs X|Patient 2)\b/);
});

it('names the annotators when asked to, and can take unfinished records along', async () => {
  const { text } = await (await finishOne()).write({ identified: true, includesUnfinished: true });
  expect(text('RECORDS')).toBe('r001\nr002\n');
  expect(text('README')).toContain('A1 (Ana), A2 (Ben)');
  expect(text('r002.hea')).toContain('adjudicator Cyrus');
});

it('says who reviewed how much of a set in a session’s own export too', async () => {
  const { workstation, id } = await finishOne();
  const file = path.join(tempDir(), 'one.hea');
  await workstation.call('exchange.export', { id, sets: ['Ana'], target: workstation.services.files.grant(file) });
  expect(readFileSync(file, 'utf8')).toMatch(/annotator A\d; reviewed .* fetal 50 %.* machine result pinard/);
});
