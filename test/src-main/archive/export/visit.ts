import { type Edit, planEdit } from '../../../../src-dsp/annotation/edits.ts';
import { simulate } from '../../../../src-dsp/simulation/simulate.ts';
import { setScheme } from '../../../../src-main/storage/visits.ts';
import type { Workstation } from '../../../../src-main/app/workstation.ts';

/** Every piece of typed text in the visit holds this word. */
export const SECRET = 'Quixote';

/** An analysed 20-second recording of a patient, with a scheme, a mark and an edited set. */
export async function storeVisit({ call, services }: Workstation) {
  const source = simulate({ seconds: 20 });
  const startedAt = new Date(2031, 4, 17, 9, 41).getTime();
  const writer = services.sessions.create({
    name: SECRET,
    origin: 'device',
    channels: source.channels,
    startedAt,
    comments: [SECRET],
  });
  writer.append(await source.read(0, 20));
  writer.finish();
  const { id } = writer;
  await services.analyst.finished(id);

  services.settings.setOperator(SECRET);
  const patient = await call('patients.add', {
    name: `Ana ${SECRET}`,
    hospitalId: `${SECRET}-1`,
    dueDate: '2031-05-29',
  });
  await call('archive.file', { id, patientId: patient.id });
  await call('marks.add', { id, seconds: 3, kind: 'medication', text: SECRET });
  setScheme(services.db, id, {
    id: 'own',
    name: SECRET,
    summary: SECRET,
    suits: [],
    steps: [],
    electrodes: [
      { name: 'V1', x: 3, y: 4, site: SECRET },
      { name: 'RA', x: 0, y: 9 },
    ],
    leads: [{ label: 'A1', role: 'abdominal', plus: 'V1', minus: ['RA'] }],
  });
  const { sets } = services;
  const found = sets.contents({ id, setId: sets.list(id)[0].id });
  const setId = sets.create(id, { kind: 'own', name: SECRET, origin: SECRET }, found);
  const edits: Edit[] = [
    { type: 'note', seconds: 5, text: SECRET },
    { type: 'delete', heart: 'fetal', startSeconds: 10, endSeconds: 20 },
  ];
  for (const edit of edits) {
    sets.change({ id, setId }, (set, author) => {
      const { patch, ...step } = planEdit(set.contents, edit, 20);
      set.edit(author, step, patch);
    });
  }
  return { id, setId, patientId: patient.id, source };
}
