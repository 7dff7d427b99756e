import { emptyContents } from '../../../src-dsp/annotation/contents.ts';
import { contentsOfBeats, contentsOfMarks } from '../../../src-dsp/annotation/marks.ts';
import { type Contents, isEcgLead } from '../../../src-dsp/model/annotation.ts';
import type { HeartId } from '../../../src-dsp/model/fetus.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { naming } from '../../formats/common/input-file.ts';
import { decodeMarkFile, inSeconds } from '../../formats/marks/read.ts';
import type { ChosenFile } from '../../platform/chosen-files.ts';
import type { AnnotationServices, AnnotationSets, SetAddress } from './sets.ts';
import { studyToJoin } from './study-rules.ts';

/** Another set, a scalp lead, or nothing. */
type Seed = { setId: string } | { scalpChannel: number } | undefined;

const NOTHING = 'nothing';
const SCALP = 'the scalp lead';

async function fromScalp(
  { sessions, analyses, dsp, tasks }: AnnotationServices,
  id: string,
  channel: number,
): Promise<Contents> {
  const source = sessions.source(id);
  const lead = source.channels.at(channel);
  if (lead?.role !== 'scalp' || !isEcgLead(lead)) throw new InputError('That channel is not a scalp lead.');
  const task = { kind: 'editing', title: 'Finding beats in the scalp lead', sessionId: id };
  const fetal = await tasks.run(task, (control) => dsp.run('annotation.scalp', channel, { source, ...control }));
  const analysis = analyses.current(id);
  return contentsOfBeats({ fetal, maternal: analysis ? analyses.beats(analysis.id).maternal : [] });
}

/** The result at the start of a set's line of copies, in words that name no one. */
export function firstSource(sets: AnnotationSets, address: SetAddress): string {
  const { kind, origin, startedFrom } = sets.describe(address);
  if (startedFrom) return startedFrom;
  if (kind === 'imported') return 'an annotation file';
  if (kind === 'lab') return `the lab's result ${origin.split(', ').slice(0, 2).join(', ')}`;
  // A set of format 1 knows only the name of the set that it copied.
  const copied = sets.list(address.id).find((set) => set.kind !== 'own' && set.name === origin);
  if (copied) return firstSource(sets, { id: address.id, setId: copied.id });
  return [NOTHING, SCALP].includes(origin) ? origin : 'another set';
}

/**
 * Starts a person's set, and returns its id. An annotator's first on a study's record is their set in that study:
 * in `studyId`, where the record is in several.
 */
export async function startSet(
  services: AnnotationServices,
  { id, from, name, studyId }: { id: string; from?: Seed; name?: string; studyId?: string },
): Promise<string> {
  const { sets, db, settings } = services;
  const create = (origin: string, startedFrom: string, contents: Contents): string => {
    const study = studyToJoin(db, settings.operator(), id, studyId);
    name ??= study ? settings.operator() : 'Corrected';
    const part = study && ({ id: study.id, role: 'annotator' } as const);
    return sets.create(id, { kind: 'own', name, origin, startedFrom, study: part }, contents);
  };
  if (!from) return create(NOTHING, NOTHING, emptyContents());
  if ('scalpChannel' in from) return create(SCALP, SCALP, await fromScalp(services, id, from.scalpChannel));
  const address = { id, setId: from.setId };
  const original = sets.describe(address);
  const source = `${original.kind === 'own' ? "a person's set that started from " : ''}${firstSource(sets, address)}`;
  // What someone reviewed in the original, nobody has yet reviewed in the copy.
  return create(original.name, source, {
    ...sets.contents(address),
    fetalReviewed: [],
    fetal2Reviewed: [],
    maternalReviewed: [],
    disputes: [],
  });
}

/** Adds an annotation file to a session as a read-only reference. Returns the set's id. */
export async function importSet(
  { files, sessions, sets }: AnnotationServices,
  id: string,
  file: ChosenFile,
  heart: HeartId,
): Promise<string> {
  const { channels, durationSeconds } = sessions.get(id);
  const marks = await naming(file.name, async () => {
    const decoded = await decodeMarkFile(files.pathOf(file), heart);
    const read = inSeconds(decoded, (channels.find(isEcgLead) ?? channels[0]).rateHz);
    if (decoded.isCutShort) throw new InputError('the file is cut short (truncated)');
    if (read.length === 0) throw new InputError('it holds no marks');
    if (read.some(({ seconds }) => seconds < 0 || seconds > durationSeconds + 1)) {
      throw new InputError('its marks run past the end of this recording, so it belongs to another');
    }
    return read;
  });
  const contents = contentsOfMarks([{ annotator: '', heart, marks }]);
  return sets.create(id, { kind: 'imported', name: file.name, origin: file.name }, contents);
}
