import { emptyContents } from '../../../src-dsp/annotation/contents.ts';
import { contentsOfBeats, contentsOfMarks } from '../../../src-dsp/annotation/marks.ts';
import { type Contents, isEcgLead } from '../../../src-dsp/model/annotation.ts';
import type { Heart } from '../../../src-dsp/model/detection.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { naming } from '../../formats/common/input-file.ts';
import { decodeMarkFile, inSeconds } from '../../formats/marks/read.ts';
import type { ChosenFile } from '../../platform/chosen-files.ts';
import type { AnnotationServices } from './sets.ts';

/** Another set, a scalp lead, or nothing. */
type Seed = { setId: string } | { scalpChannel: number } | undefined;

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

/** Starts a person's set. Returns its id. */
export async function startSet(services: AnnotationServices, id: string, seed: Seed, name?: string): Promise<string> {
  const { sets } = services;
  const create = (origin: string, contents: Contents): string =>
    sets.create(id, { kind: 'own', name: name ?? 'Corrected', origin }, contents);
  if (!seed) return create('nothing', emptyContents());
  if ('scalpChannel' in seed) return create('the scalp lead', await fromScalp(services, id, seed.scalpChannel));
  const address = { id, setId: seed.setId };
  // What someone reviewed in the original, nobody has yet reviewed in the copy.
  return create(sets.describe(address).name, { ...sets.contents(address), fetalReviewed: [], maternalReviewed: [] });
}

/** Adds an annotation file to a session as a read-only reference. Returns the set's id. */
export async function importSet(
  { files, sessions, sets }: AnnotationServices,
  id: string,
  file: ChosenFile,
  heart: Heart,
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
