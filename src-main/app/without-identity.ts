// What an annotator or a locked screen gets in place of an answer or an event that could say who a patient is.
import { hasAnnotator } from '../../src-dsp/model/study.ts';
import type { WorkstationEvent } from '../platform/events.ts';
import type { Task } from '../platform/tasks.ts';
import { isInStudyOf } from '../storage/studies.ts';
import type { AlarmState } from '../ward/bed/alarms.ts';
import type { RouteName, RouteOutput } from './routes.ts';
import type { Services } from './services.ts';

/** `operator` is undefined where nobody is signed in. */
interface Reader {
  services: Services;
  operator?: string;
}

const alarmsUnnamed = (state: AlarmState): AlarmState => ({
  ...state,
  alarms: state.alarms.map((alarm) => ({ ...alarm, patientId: null, patientName: null })),
});

/** A title may hold a file's or a session's name. */
const ownTasks = (tasks: Task[], { services, operator }: Reader): Task[] =>
  tasks
    .filter(({ sessionId }) => operator && sessionId && isInStudyOf(services.db, operator, sessionId))
    .map((task) => ({ ...task, title: 'Working' }));

const ANSWERS: { [Name in RouteName]?: (value: RouteOutput<Name>, reader: Reader) => RouteOutput<Name> } = {
  'alarms.state': alarmsUnnamed,
  'beds.list': (beds) => beds.map((bed) => ({ ...bed, patient: null })),
  'tasks.list': ownTasks,
  'studies.list': (studies, { operator = '' }) => studies.filter((study) => hasAnnotator(study, operator)),
  'studies.ofSession': (studies, { operator = '' }) => studies.filter((study) => hasAnnotator(study, operator)),
  'studies.workList': (list) => ({ ...list, records: list.records.map((row) => ({ ...row, name: row.code })) }),
  'sessions.describe': (session) => ({ ...session, name: 'Study record', startedAt: null, comments: [], warnings: [] }),
  // An imported set is named after its file, and a person's set after the one that it started from.
  'annotation.sets': (sets) =>
    sets.map((set, index) => {
      if (set.kind === 'imported') return { ...set, name: `Imported ${index + 1}`, origin: 'a file' };
      return set.kind === 'own' ? { ...set, origin: 'another set' } : set;
    }),
};

export function answerWithoutIdentity(name: RouteName, value: unknown, reader: Reader): unknown {
  return ANSWERS[name]?.(value as never, reader) ?? value;
}

export function eventWithoutIdentity(event: WorkstationEvent, reader: Reader): WorkstationEvent {
  if (event.name === 'alarms.changed') return { ...event, payload: alarmsUnnamed(event.payload) };
  if (event.name === 'tasks.changed') return { ...event, payload: { tasks: ownTasks(event.payload.tasks, reader) } };
  return event;
}
