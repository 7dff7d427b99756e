import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { tempDir } from '../../support/temp-dir.ts';
import { testWorkstation } from '../../support/workstation.ts';

const plain = (...ids: string[]) => ids.map((method) => ({ method, parameters: {} }));

test('methods are run on a stretch, scored, inspected and kept', async () => {
  const lab = testWorkstation();
  const { id } = await lab.call('sessions.simulate', { seconds: 50 });
  const stretch = { startSeconds: 20, endSeconds: 45 };
  const { refusals } = await lab.call('lab.run', { id, ...stretch, methods: plain('lms', 'ts-jade', 'ts-jade') });
  expect(refusals).toEqual([expect.stringContaining('lms needs a chest lead')]);

  const [truth] = await lab.call('lab.references', { id });
  expect(truth.isMachine).toBe(false);
  const against = { heart: 'fetal', setId: truth.id } as const;
  const results = await lab.call('lab.results', { id, ...against });
  expect(results).toMatchObject([{ method: 'ts-jade', stretch, parameters: { lowHz: 15 } }]);
  const [{ runId, score, beatCount }] = results;
  expect(score?.f1).toBeGreaterThan(95);
  expect((await lab.call('lab.rates', { runId, ...against })).agreement?.withinTenPercent).toBeGreaterThan(90);

  const stage = await lab.call('lab.stage', { runId, startSeconds: 30, seconds: 2 });
  expect(stage).toMatchObject({
    titles: ['Input', 'Band-pass', 'Template subtraction', 'JADE'],
    stage: 3,
    startSeconds: 30,
  });
  const heights = stage.traces.find(({ label }) => label === stage.chosen)?.samples.map(Math.abs) ?? new Float32Array();
  expect(stage.fetal.length).toBeGreaterThan(3);
  for (const beat of stage.fetal)
    expect(heights[Math.round(1000 * (beat - 30))]).toBeGreaterThan(Math.max(...heights) / 2);

  expect(await lab.call('lab.keep', { runId })).toEqual({ name: 'Lab: ts-jade' });
  const kept = (await lab.call('lab.references', { id })).at(-1);
  expect(kept).toMatchObject({ name: 'Lab: ts-jade', isMachine: true });
  const address = { id, setId: kept?.id ?? '' };
  expect(lab.services.sets.describe(address).origin).toMatch(/^ts-jade, version \d+, lowHz=15, .* 20 to 45 s$/);
  expect(lab.services.sets.contents(address).fetal).toHaveLength(beatCount);

  await expect(lab.call('lab.run', { id, startSeconds: 60, methods: plain('ts') })).rejects.toThrow(
    /recording ends at/,
  );
  await lab.services.sessions.erase(id);
  lab.services.events.emit('sessions.changed', { id });
  await expect(lab.call('lab.keep', { runId })).rejects.toThrow(/no longer held/);
});

test('cancelling a run keeps the results so far', async () => {
  const lab = testWorkstation();
  const { id } = await lab.call('sessions.simulate', { seconds: 30 });
  lab.services.events.on('lab.changed', async () => {
    const task = (await lab.call('tasks.list')).find(({ kind }) => kind === 'lab');
    await lab.call('tasks.cancel', { id: task?.id ?? 0 });
  });
  const methods = [...plain('ts'), { method: 'anfis', parameters: { epochs: 200 } }];
  await expect(lab.call('lab.run', { id, methods })).rejects.toThrow(/abort|cancel/i);
  expect(await lab.call('lab.results', { id, heart: 'fetal' })).toMatchObject([{ method: 'ts', score: null }]);
});

test('a preview is the filtered lead with no delay, and tables keep text as text', async () => {
  const lab = testWorkstation();
  const { id } = await lab.call('sessions.simulate', { seconds: 5 });
  const halving = new Float64Array(101).fill(0.5, 50, 51);
  const [raw, filtered] = await lab.call('lab.filterPreview', {
    id,
    channel: 0,
    startSeconds: 1,
    seconds: 2,
    rateHz: 500,
    filters: [halving],
  });
  expect(raw).toHaveLength(1000);
  expect(Math.max(...raw.map((value, i) => Math.abs(value / 2 - filtered[i])))).toBeLessThan(1e-3);

  const file = path.join(tempDir(), 'table.csv');
  await lab.call('lab.saveTable', {
    target: lab.services.files.grant(file),
    rows: [
      ['=1+1', 'a,b'],
      [-0.5, null],
    ],
  });
  expect(readFileSync(file, 'utf8')).toBe(`'=1+1,"a,b"\n-0.5,\n`);
});
