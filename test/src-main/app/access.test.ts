import { describe, expect, it } from 'vitest';
import type { Workstation } from '../../../src-main/app/workstation.ts';
import { Client } from '../../../src-main/app/client.ts';
import { route } from '../../../src-main/platform/route.ts';
import { z } from 'zod';
import { addAccounts, connectAs, NAMES, PASSWORD } from '../../support/accounts.ts';
import { deletion, makeStudy, storeRecord } from '../../support/study.ts';
import { testWard, until } from '../../support/ward.ts';
import { testWorkstation } from '../../support/workstation.ts';

/** No route takes this, so one that is allowed fails on its input and does nothing. */
const NONSENSE = 42;

const FOR_NOBODY = [
  'accounts.signIn',
  'accounts.signOut',
  'accounts.status',
  'alarms.acknowledge',
  'alarms.silence',
  'alarms.state',
  'backup.dailyStatus',
  'beds.list',
  'preferences.all',
  'recording.connect',
  'recording.ports',
  'recording.protocols',
  'recording.start',
  'recording.status',
  'recording.stop',
  'recording.traces',
  'sessions.scenarios',
  'tasks.list',
];
const FOR_ANY_ACCOUNT = ['accounts.changePassword', 'app.about', 'app.operator', 'preferences.set', 'studies.list'];
const FOR_ADMINS =
  /^(backup\.(?!dailyStatus)|accounts\.(list|add|remove|set)|sharing\.\w+Certificate|app\.setOperator|studies\.remove$)|erase|emptyBin/;

async function allowedTo(workstation: Workstation, name?: string) {
  const { routes, isDenied } = await connectAs(workstation, name);
  const allowed: string[] = [];
  for (const route of routes) if (!(await isDenied(route, NONSENSE))) allowed.push(route);
  return { allowed: allowed.sort(), all: routes.sort() };
}

async function team() {
  const workstation = testWorkstation();
  const { studyId, records } = await makeStudy(workstation, 1);
  const other = await storeRecord(workstation, 9);
  await addAccounts(workstation);
  return { workstation, studyId, own: records[0], other };
}

describe('every route', () => {
  it('is open while there are no accounts', async () => {
    const { allowed, all } = await allowedTo(testWorkstation());
    expect(allowed).toEqual(all);
  });

  it('is allowed or denied for each role, and for nobody', async () => {
    const { workstation } = await team();
    const { allowed, all } = await allowedTo(workstation, NAMES.admin);
    expect(allowed).toEqual(all);
    expect((await allowedTo(workstation)).allowed).toEqual(FOR_NOBODY);
    expect((await allowedTo(workstation, NAMES.annotator)).allowed).toEqual([...FOR_NOBODY, ...FOR_ANY_ACCOUNT].sort());
    expect((await allowedTo(workstation, NAMES.clinician)).allowed).toEqual(all.filter((one) => !FOR_ADMINS.test(one)));
  });

  it("gives an annotator nothing of a record outside their studies, nor of another's study", async () => {
    const { workstation, other } = await team();
    const { studyId } = await workstation.call('studies.create', { name: 'B', annotators: ['Ben'], ids: [other.id] });
    const { routes, isDenied } = await connectAs(workstation, NAMES.annotator);
    for (const route of routes.filter((one) => ![...FOR_NOBODY, ...FOR_ANY_ACCOUNT].includes(one)))
      expect(await isDenied(route, { id: other.id, studyId, setId: other.machineId }), route).toBe(true);
  });

  it('is for admins alone until it is listed', async () => {
    const { workstation } = await team();
    const client = new Client(workstation.services, { 'new.route': route(z.unknown(), () => 'secret') });
    const askAs = async (name: string) => {
      await client.answer({ route: 'accounts.signIn', input: { name, password: PASSWORD } });
      return client.answer({ route: 'new.route' });
    };
    expect(await askAs(NAMES.clinician)).toMatchObject({ failure: { kind: 'denied' } });
    expect(await askAs(NAMES.admin)).toEqual({ value: 'secret' });
  });
});

describe('an annotator', () => {
  it('works on their study, under their own name, and never learns whose record it is', async () => {
    const { workstation, studyId, own } = await team();
    const patient = await workstation.call('patients.add', { name: 'Patient Zelda' });
    await workstation.call('archive.file', { id: own.id, patientId: patient.id });
    await workstation.call('app.setOperator', { name: 'Ben' });
    const ana = await connectAs(workstation, NAMES.annotator);
    const setId = await ana.call('annotation.start', { id: own.id, from: { setId: own.machineId } });
    await ana.call('annotation.edit', { id: own.id, setId, edit: deletion(own.times[5]) });
    expect(await ana.call('annotation.sets', { id: own.id })).toContainEqual(
      expect.objectContaining({ id: setId, author: 'Ana' }),
    );

    const replies = [];
    for (const route of ana.routes.filter((one) => !/^(accounts|recording)\.|remove$/.test(one)))
      replies.push(await ana.ask(route, { id: own.id, studyId, setId, start: 0, end: 10 }));
    expect(replies.filter((reply) => 'value' in reply).length).toBeGreaterThan(10);
    expect(JSON.stringify([replies, ana.events])).not.toMatch(/Patient (1|Zelda)/);
  });
});

it('tells each event only to those who may hear it', async () => {
  const { workstation, own, other } = await team();
  const listeners = [];
  for (const name of [undefined, NAMES.annotator, NAMES.clinician, NAMES.admin])
    listeners.push(await connectAs(workstation, name));
  const { events } = workstation.services;
  events.emit('beds.changed', null);
  events.emit('sessions.changed', { id: own.id });
  events.emit('sessions.changed', { id: other.id });
  events.emit('patients.changed', null);
  events.emit('new.event', null);
  expect(listeners.map((listener) => listener.events.length)).toEqual([1, 2, 4, 5]);
});

it('signs a reading with the name of the account, whatever name is typed', async () => {
  const { workstation, own } = await team();
  const { call } = await connectAs(workstation, NAMES.clinician);
  expect(await call('reading.sign', { id: own.id, name: 'Someone Else', verdict: 'suspicious' })).toMatchObject({
    name: NAMES.clinician,
  });
});

describe('a locked screen', () => {
  it('keeps rates and alarms, with no name, and cannot stop or replace what is watched', async () => {
    const { workstation, call, connect } = testWard();
    const patient = await call('patients.add', { name: 'Simulated Zelda' });
    await call('beds.setPatient', { bedId: workstation.services.ward.bed().id, patientId: patient.id });
    await addAccounts(workstation);
    const locked = await connectAs(workstation);
    const { alarm } = await connect('heart-block', { speed: 4 });
    expect(await alarm('fhr-low')).toMatchObject({ patientName: 'Simulated Zelda' });

    const state = await locked.call('alarms.state');
    expect(state.alarms).toContainEqual(expect.objectContaining({ kind: 'fhr-low', patientName: null }));
    expect(locked.events.map(({ name }) => name)).toEqual(expect.arrayContaining(['live.update', 'alarms.changed']));
    const seen = [locked.events, state, await locked.call('beds.list'), await locked.call('recording.status')];
    expect(JSON.stringify(seen).match(/Zelda|"patientId":\d/g)).toBeNull();
    expect(await locked.isDenied('recording.stop')).toBe(true);
    expect(await locked.isDenied('recording.connect', { device: 'simulator' })).toBe(true);
  });

  it("starts an emergency recording, which is not filed under the bed's last patient", async () => {
    const { workstation, call, services } = testWard();
    const patient = await call('patients.add', { name: 'Simulated Zelda' });
    await call('beds.setPatient', { bedId: services.ward.bed().id, patientId: patient.id });
    await addAccounts(workstation);
    const locked = await connectAs(workstation);
    await locked.call('recording.connect', { device: 'simulator' });
    await until(() => services.ward.bed().recorder.status.phase === 'preview');
    const id = await locked.call('recording.start', {});
    expect((await call('visit.describe', { id })).patient).toBeUndefined();
    expect((await call('audit.list', {})).entries[0]).toMatchObject({ operator: 'Not signed in' });
  });
});
