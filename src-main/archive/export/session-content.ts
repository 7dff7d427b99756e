import { inTimeOrder, type MarkSet, NOTE } from '../../../src-dsp/model/mark.ts';
import { formatGestation } from '../../../src-dsp/model/pregnancy.ts';
import { type Scheme, schemeComments } from '../../../src-dsp/model/scheme.ts';
import { VISIT_MARK_NAMES, visitMarkLabel } from '../../../src-dsp/model/visit-mark.ts';
import { alignRange, excerpt, type TimeRange } from '../../formats/excerpt.ts';
import type { Writable } from '../../formats/common/recording.ts';
import { fromEpochMs } from '../../formats/common/start-time.ts';
import { beatsTable } from '../../formats/table/results.ts';
import type { Session } from '../../storage/sessions.ts';
import { describeVisit, type Visit } from '../patients/visit.ts';
import { withoutFreeText } from './deidentify.ts';
import { annotatorNames, reviewComment } from './review-comment.ts';
import { exportedSets, provenanceComment } from './exported-sets.ts';
import type { ExportServices } from './services.ts';
import { sessionTrends } from './trends.ts';

export interface ContentOptions extends Partial<TimeRange> {
  /** See `exportedSets`. */
  sets?: string[];
  /** Adds the beats and the trends as CSV. */
  tables?: boolean;
  /** Keeps the patient's name and id, the date and all free text. */
  identified?: boolean;
}

/** A user's own scheme has a typed name, and may describe places in typed words. */
function withoutTypedText(services: ExportServices, scheme: Scheme): Scheme {
  const isPublished = services.schemes.list().some(({ id, isOwn }) => id === scheme.id && !isOwn);
  const electrodes = scheme.electrodes.map(({ name, x, y }) => ({ name, x, y }));
  return isPublished ? scheme : { ...scheme, name: "a user's own", electrodes };
}

function visitComments(services: ExportServices, { gestationDays, scheme }: Visit, identified: boolean): string[] {
  return [
    ...(gestationDays === undefined ? [] : [`Gestational age: ${formatGestation(gestationDays)}`]),
    ...(scheme ? schemeComments(identified ? scheme : withoutTypedText(services, scheme)) : []),
  ];
}

function ownComments({ origin, comments }: Session, identified: boolean): string[] {
  if (identified) return comments;
  const isSimulated = origin === 'simulation' || comments.some((comment) => comment.startsWith('Simulated'));
  return isSimulated ? ['Simulated: not a real patient'] : [];
}

/** What went wrong at the device, such as a wrong rate. An import's warnings stay behind: they name and quote files. */
export const recordingFaults = ({ origin, warnings }: Session): string[] => (origin === 'file' ? [] : warnings);

function visitMarks({ marks }: Visit, identified: boolean): MarkSet[] {
  const notes = marks.map((mark) => ({
    seconds: mark.seconds,
    code: NOTE,
    text: identified ? visitMarkLabel(mark) : VISIT_MARK_NAMES[mark.kind],
  }));
  return notes.length ? [{ annotator: 'visit', marks: inTimeOrder(notes) }] : [];
}

/** All that a session's files will hold. Unless `identified`, only what is known to name no one is put in. */
export async function sessionContent(
  services: ExportServices,
  sessionId: string,
  options: ContentOptions,
): Promise<Writable> {
  const { identified = false } = options;
  const session = services.sessions.get(sessionId);
  const visit = describeVisit(services, sessionId);
  const sets = await exportedSets(services, sessionId, options.sets);
  const markSets = [...sets.flatMap((set) => set.markSets), ...visitMarks(visit, identified)];
  const whole: Writable = {
    ...services.sessions.source(sessionId),
    markSets: identified ? markSets : withoutFreeText(markSets),
    comments: [
      ...visitComments(services, visit, identified),
      ...ownComments(session, identified),
      ...recordingFaults(session).map((fault) => `Warning: ${fault}`),
      ...sets.filter((set) => set.markSets.length).map((set) => provenanceComment(set, identified)),
      ...sets
        .filter(({ summary, markSets }) => summary.kind === 'own' && markSets.length)
        .map((set) => reviewComment(services, sessionId, set, annotatorNames(services, identified))),
    ],
  };
  if (identified && session.startedAt !== null) whole.start = fromEpochMs(session.startedAt);
  if (identified && visit.patient) whole.patient = { id: visit.patient.hospitalId, name: visit.patient.name };

  const range = alignRange(whole, options);
  const content = excerpt(whole, range);
  if (!options.tables) return content;
  const trends = await sessionTrends(services, session, range, sets.at(0)?.summary);
  return { ...content, tables: [beatsTable(content.markSets ?? []), ...trends] };
}
