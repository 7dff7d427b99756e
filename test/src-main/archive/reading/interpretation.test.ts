import { describe, expect, it } from 'vitest';
import { appendAlarmEntry } from '../../../../src-main/storage/alarm-log.ts';
import { ctgSession } from '../../../support/ctg-session.ts';
import { dip, healthy, lively } from '../../../support/traces.ts';
import { testWorkstation } from '../../../support/workstation.ts';

const longFall = (t) => healthy(t) - dip(600, 12, 380, 12, 50)(t);
const artefact = { action: 'exclude', kind: 'marked-artefact', start: 595, end: 1010 } as const;

async function clinic(fhr = longFall) {
  const workstation = testWorkstation();
  const { call } = workstation;
  const id = await ctgSession(workstation, 60, fhr);
  async function search(filter = {}) {
    for (;;) {
      const { sessions, unread } = await call('archive.search', filter);
      if (!unread) return sessions;
    }
  }
  const summary = async (view?) => (await call('reading.get', { id, view })).ctg.summary;
  return { workstation, call, id, search, summary };
}

describe("a clinician's last word", () => {
  it("changes the reading, keeps the machine's beside it, and can be undone", async () => {
    const { call, id, search, summary } = await clinic();
    expect((await search())[0].verdict.verdict).toBe('pathological');
    const editId = await call('reading.change', { id, change: artefact });
    expect([await summary(), await summary('machine')].map(({ figo }) => figo.classification)).toEqual([
      'normal',
      'pathological',
    ]);
    expect((await call('reading.interpretation', { id })).machine.verdict).toBe('pathological');
    expect((await search())[0].verdict.verdict).toBe('normal');

    await call('reading.withdraw', { id, editId });
    await expect(call('reading.withdraw', { id, editId })).rejects.toThrow('already been undone');
    expect((await search())[0].verdict.verdict).toBe('pathological');
    expect((await call('reading.interpretation', { id })).edits).toMatchObject([{ change: artefact, withdrawn: {} }]);
  });

  it('refuses a stretch outside the recording', async () => {
    const { call, id } = await clinic();
    await expect(call('reading.change', { id, change: { ...artefact, start: 4000, end: 4100 } })).rejects.toThrow(
      'must start before',
    );
  });

  it('is signed once, and added to after that', async () => {
    const { call, id, workstation } = await clinic();
    await call('reading.change', { id, change: artefact });
    await call('reading.sign', { id, name: 'First', verdict: 'normal', plan: 'Go on' });
    await expect(call('reading.sign', { id, verdict: 'normal' })).rejects.toThrow('Say what the addendum');
    await call('reading.sign', { id, name: 'Second', verdict: 'suspicious', interpretation: 'A true fall' });
    expect((await call('reading.interpretation', { id })).signatures).toMatchObject([
      { name: 'First', verdict: 'normal', plan: 'Go on', throughSeconds: 3600, machine: { verdict: 'pathological' } },
      { name: 'Second', verdict: 'suspicious' },
    ]);
    expect(() => workstation.services.db.exec("UPDATE signatures SET plan = ''")).toThrow('never changed');
  });

  it('does not let an early signature speak for the rest of the trace', async () => {
    const { call, id, search } = await clinic();
    await call('reading.sign', { id, verdict: 'normal', throughSeconds: 500 });
    expect(await search({ isSigned: false })).toMatchObject([
      { signed: 'in part', verdict: { verdict: 'pathological' } },
    ]);
  });
});

describe('the archive', () => {
  it('filters by verdict, alarms and signature', async () => {
    const { workstation, call, id, search } = await clinic();
    const other = await ctgSession(workstation, 30, healthy);
    appendAlarmEntry(workstation.services.db, id, {
      seconds: 650,
      action: 'raised',
      kind: 'fhr-low',
      detail: '',
      operator: '',
    });
    const ids = async (filter) => (await search(filter)).map((session) => session.id);
    expect(await ids({ verdict: 'pathological' })).toEqual([id]);
    expect([await ids({ alarms: 'clinical' }), await ids({ alarms: 'none' })]).toEqual([[id], [other]]);
    await call('reading.sign', { id, verdict: 'normal' });
    expect([await ids({ isSigned: true }), await ids({ isSigned: false })]).toEqual([[id], [other]]);
    expect((await search({ verdict: 'normal' })).map(({ verdict }) => verdict.isReassuring)).toEqual([true, false]);
  });

  it('reads an antenatal visit by her gestation on the day', async () => {
    const small = (t) => 135 + lively(t) / 3 + dip(300, 5, 10, 5, 12)(t % 600);
    const { call, id, search } = await clinic(small);
    const patient = await call('patients.add', { name: 'Simulated', dueDate: '2000-03-10' });
    await call('archive.file', { id, patientId: patient.id });
    await call('visit.setKind', { id, kind: 'antenatal' });
    expect((await search())[0].verdict.verdict).toBe('reactive');
    await call('patients.change', { ...patient, dueDate: '2000-01-20' });
    expect((await search())[0].verdict.verdict).toBe('non-reactive');
  });

  it('names a recording after its patient for as long as nobody has renamed it', async () => {
    const { call, id, search } = await clinic();
    const name = async () => (await search())[0].name;
    const [first, second] = [
      await call('patients.add', { name: 'One' }),
      await call('patients.add', { hospitalId: 'H-2' }),
    ];
    await call('archive.file', { id, patientId: first.id });
    expect(await name()).toBe('One, 2000-01-01 09:05');
    await call('archive.file', { id, patientId: second.id });
    await call('patients.change', { ...second, name: 'Two' });
    expect(await name()).toBe('Two, 2000-01-01 09:05');
    await call('archive.rename', { id, name: 'Mine' });
    await call('archive.file', { id, patientId: null });
    expect(await name()).toBe('Mine');
  });

  it('keeps a date of birth that a change does not mention, and refuses one in the future', async () => {
    const { call } = testWorkstation();
    const { id } = await call('patients.add', { name: 'Simulated', birthDate: '1990-05-04' });
    expect((await call('patients.change', { id, name: 'Renamed' })).birthDate).toBe('1990-05-04');
    await expect(call('patients.add', { name: 'Other', birthDate: '2990-05-04' })).rejects.toThrow('in the past');
  });

  it('notes vital signs, and refuses those that cannot be true', async () => {
    const { call, id } = await clinic();
    const note = (signs) => call('marks.addVitalSigns', { id, signs });
    expect((await note({ systolic: 120, diastolic: 80, temperature: 37 })).text).toBe('BP 120/80, 37.0 °C');
    await expect(note({ temperature: 98.6 })).rejects.toThrow('Temperature must be from 30 to 44 °C');
    await expect(note({ systolic: 120 })).rejects.toThrow('both');
    await expect(note({})).rejects.toThrow('at least one');
  });
});
