// A study of 500 one-minute records, each annotated by two people.
import { setTimeout as sleep } from 'node:timers/promises';
import { median } from '../../src-dsp/signal/statistics.ts';
import { openServices } from '../../src-main/app/services.ts';
import { Workstation } from '../../src-main/app/workstation.ts';
import { annotate, deletion, storeRecord } from '../support/study.ts';
import { report } from './report.ts';
import { startTimed, withDisplay } from './timed-window.ts';

const RECORDS = 500;
const REPEATS = 7;
const STARTING_MS = 2000;

async function timeOf(step: () => Promise<unknown>) {
  const startedAt = performance.now();
  await step();
  return performance.now() - startedAt;
}

async function medianOf(step: (repeat: number) => Promise<number>) {
  const times = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) times.push(await step(repeat));
  return median(times);
}

/** Ana has finished every record and Ben every other one. */
async function makeStudy(dataDir: string) {
  const workstation = new Workstation(openServices(dataDir));
  const { call, services } = workstation;
  // Only the making of the study is spared the wait for the disk.
  services.db.pragma('synchronous = OFF');
  const records = [];
  for (let seed = 1; seed <= RECORDS; seed++) records.push(await storeRecord(workstation, seed, 60));
  const ids = records.map(({ id }) => id);
  const { studyId } = await call('studies.create', { name: 'Bench', annotators: ['Ana', 'Ben'], ids });
  const sets = [];
  for (const [index, record] of records.entries()) {
    await annotate(workstation, 'Ana', record, record.times.slice(10, 15).map(deletion));
    sets.push(await annotate(workstation, 'Ben', record, [deletion(record.times[50])], index % 2 === 1));
  }
  services.db.pragma('synchronous = FULL');
  const list = () => timeOf(() => call('studies.workList', { studyId }));
  report(`The work list of ${RECORDS} records, none counted yet`, await list(), 'ms');
  const afterEdit = await medianOf(async (repeat) => {
    await call('annotation.edit', { ...sets[0], edit: deletion(records[0].times[repeat]) });
    return list();
  });
  report('The work list after an edit, from the API', afterEdit, 'ms', { atMost: 100 });
  await services.close();
  return studyId;
}

/** Runs in the page: from the change of address to the frame that shows the rows. */
async function timeWorkList(studyId: string) {
  const startedAt = performance.now();
  location.hash = `#/studies/${studyId}`;
  while (!document.querySelector('[aria-label="Work list"] tbody tr')) await new Promise(requestAnimationFrame);
  await scheduler.postTask(() => {}, { priority: 'user-blocking' });
  return performance.now() - startedAt;
}

await withDisplay(async (dataDir) => {
  const studyId = await makeStudy(dataDir);
  const { page, timed, ...desktop } = await startTimed(dataDir);
  await sleep(STARTING_MS);
  const listed = await medianOf(async () => {
    await timed({ hash: '#/studies' });
    return page.evaluate(timeWorkList, studyId);
  });
  report(`The work list in the window, median of ${REPEATS}`, listed, 'ms', { atMost: 100 });
  const next = () => timed({ key: 'q', quietMs: 1000, mustDraw: true });
  report('The first record opens', await next(), 'ms', { atMost: 1000 });
  report(`The next record opens, median of ${REPEATS}`, await medianOf(next), 'ms', { atMost: 1000 });
  await desktop.close();
});
