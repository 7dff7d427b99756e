// Who may call which route and hear which event, once accounts are in use. What is not named here is for admins alone.
import type { Account } from '../../src-dsp/model/account.ts';
import { isSamePerson } from '../../src-dsp/model/study.ts';
import type { EventName } from '../platform/events.ts';
import { isAnnotatorOf, isInStudyOf } from '../storage/studies.ts';
import type { RouteName } from './routes.ts';
import type { Services } from './services.ts';

/** The fields of a request or an event that say what it is about. */
export interface About {
  id?: unknown;
  setId?: unknown;
  studyId?: unknown;
  bedId?: string;
  device?: string;
}

type Test = (services: Services, about: About, operator: string) => boolean;
type Table<Name extends string> = Partial<Record<Name, Test>>;

const always: Test = () => true;
const each = <Name extends string>(test: Test, names: Name[]): Table<Name> =>
  Object.fromEntries(names.map((name) => [name, test])) as Table<Name>;

const inOwnStudy: Test = ({ db }, { id }, operator) => typeof id === 'string' && isInStudyOf(db, operator, id);
const ofOwnStudy: Test = ({ db }, { studyId }, operator) => isAnnotatorOf(db, operator, String(studyId));
const ofOwnSet: Test = (services, about, operator) =>
  inOwnStudy(services, about, operator) &&
  services.sets
    .list(String(about.id))
    .some(({ id, kind, author }) => id === about.setId && kind === 'own' && isSamePerson(author, operator));
/** Nothing that is being watched can be replaced or stopped from a locked screen. */
const hasNoSignal: Test = ({ ward }, { bedId }) =>
  ['idle', 'connecting'].includes(ward.bed(bedId).recorder.status.phase);

/** Monitoring, and an emergency recording. */
const ROUTES_FOR_ANYONE: Table<RouteName> = {
  ...each<RouteName>(always, [
    'accounts.status',
    'accounts.signIn',
    'accounts.signOut',
    'preferences.all',
    'backup.dailyStatus',
    'tasks.list',
    'sessions.scenarios',
    'beds.list',
    'alarms.state',
    'alarms.acknowledge',
    'alarms.silence',
    'recording.status',
    'recording.traces',
    'recording.ports',
    'recording.protocols',
    'recording.start',
  ]),
  'recording.connect': (services, about) => about.device !== 'replay' && hasNoSignal(services, about, ''),
  'recording.stop': hasNoSignal,
};

const ROUTES_FOR_ANNOTATORS: Table<RouteName> = {
  ...each<RouteName>(always, [
    'accounts.changePassword',
    'app.about',
    'app.operator',
    'preferences.set',
    'studies.list',
  ]),
  ...each<RouteName>(ofOwnStudy, ['studies.workList', 'studies.next', 'studies.adjudicate']),
  ...each<RouteName>(inOwnStudy, [
    'studies.ofSession',
    'studies.dispute',
    'studies.settle',
    'sessions.describe',
    'analysis.get',
    'analysis.beats',
    'annotation.sets',
    'annotation.start',
    'annotation.leads',
    'annotation.marks',
    'annotation.overview',
    'annotation.rates',
    'annotation.find',
    'annotation.progress',
    'annotation.history',
    'annotation.edit',
    'annotation.undo',
    'annotation.redo',
    'annotation.setFinal',
  ]),
  ...each<RouteName>(ofOwnSet, ['annotation.rename', 'annotation.remove']),
};

/** Beside all that is named above, and with no test. */
const ROUTES_FOR_CLINICIANS: RouteName[] = [
  'alarms.log',
  'alarms.settings',
  'alarms.setSettings',
  'analysis.start',
  'annotation.import',
  'archive.file',
  'archive.rename',
  'archive.search',
  'archive.setBinned',
  'archive.thumbnail',
  'audit.list',
  'beds.add',
  'beds.remove',
  'beds.rename',
  'beds.setOutput',
  'beds.setPatient',
  'exchange.export',
  'exchange.exportDataSet',
  'exchange.sets',
  'lab.clear',
  'lab.filter',
  'lab.filterLengths',
  'lab.filterPreview',
  'lab.keep',
  'lab.methods',
  'lab.rankStudy',
  'lab.rates',
  'lab.references',
  'lab.results',
  'lab.run',
  'lab.saveImage',
  'lab.saveTable',
  'lab.stage',
  'marks.add',
  'marks.addVitalSigns',
  'marks.list',
  'marks.remove',
  'marks.reword',
  'patients.add',
  'patients.change',
  'patients.get',
  'patients.search',
  'placement.cancelTrial',
  'placement.deleteScheme',
  'placement.saveScheme',
  'placement.schemes',
  'placement.startTrial',
  'placement.status',
  'placement.use',
  'reading.change',
  'reading.correct',
  'reading.corrections',
  'reading.get',
  'reading.interpretation',
  'reading.live',
  'reading.sign',
  'reading.waveforms',
  'reading.withdraw',
  'recording.setChannels',
  'recording.setFetuses',
  'report.print',
  'report.write',
  'sessions.correctRate',
  'sessions.formats',
  'sessions.import',
  'sessions.list',
  'sessions.preview',
  'sessions.rememberChoices',
  'sessions.setRoles',
  'sessions.simulate',
  'sharing.choices',
  'sharing.revoke',
  'sharing.start',
  'sharing.status',
  'sharing.stop',
  'studies.addRecords',
  'studies.change',
  'studies.create',
  'studies.export',
  'studies.removeRecord',
  'tasks.cancel',
  'visit.describe',
  'visit.setFetuses',
  'visit.setKind',
];

const EVENTS_FOR_ANYONE = each<EventName>(always, [
  'accounts.changed',
  'alarms.changed',
  'backup.changed',
  'beds.changed',
  'live.status',
  'live.update',
  'live.waves',
  'recording.started',
  'recording.stopped',
  'tasks.changed',
]);

const EVENTS_FOR_ANNOTATORS: Table<EventName> = {
  ...each<EventName>(always, ['host.menu']),
  ...each<EventName>(inOwnStudy, ['analysis.changed', 'annotation.changed', 'sessions.changed']),
  'studies.changed': ofOwnStudy,
};

const EVENTS_FOR_CLINICIANS: EventName[] = [
  'alarms.logged',
  'host.open',
  'lab.changed',
  'marks.changed',
  'patients.changed',
  'placement.changed',
  'reading.changed',
  'sharing.changed',
];

type Gate<Name> = (services: Services, account: Account | undefined, name: Name, about: About) => boolean;

function gate<Name extends string>(anyone: Table<Name>, annotators: Table<Name>, clinicians: Name[]): Gate<Name> {
  return (services, account, name, about) => {
    if (account?.role === 'admin') return true;
    if (account?.role === 'clinician') return name in anyone || name in annotators || clinicians.includes(name);
    const test = anyone[name] ?? (account && annotators[name]);
    return test?.(services, about, account?.name ?? '') ?? false;
  };
}

export const mayCall = gate(ROUTES_FOR_ANYONE, ROUTES_FOR_ANNOTATORS, ROUTES_FOR_CLINICIANS);
export const mayHear = gate(EVENTS_FOR_ANYONE, EVENTS_FOR_ANNOTATORS, EVENTS_FOR_CLINICIANS);
