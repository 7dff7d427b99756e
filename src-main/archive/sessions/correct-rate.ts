import { emptyContents } from '../../../src-dsp/annotation/contents.ts';
import { type Contents, LAYERS } from '../../../src-dsp/model/annotation.ts';
import { mainRateOf } from '../../../src-dsp/model/channel.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { naming } from '../../formats/common/input-file.ts';
import { retimed, retimedMarks } from '../../formats/corrections.ts';
import { audit } from '../../platform/audit.ts';
import { write } from '../../storage/database.ts';
import { copyVisit, insertMark, listMarks } from '../../storage/visits.ts';
import type { AnnotationServices } from '../annotation/sets.ts';
import type { Importer } from './importer.ts';

export type CorrectionServices = AnnotationServices & { importer: Importer };

/** What a device's fault, an import's guess or an earlier correction said of the old rate. */
const ABOUT_OLD_RATE = /really comes at|--true-rate|^The sample rate (of|was)|^Its sample rate is wrong/;

const hertz = (rateHz: number): string => `${Number(rateHz.toPrecision(6))} Hz`;

function retimedContents(contents: Contents, factor: number): Contents {
  const changed = emptyContents();
  for (const layer of LAYERS) {
    changed[layer] = contents[layer].map(({ seconds, endSeconds, ...entry }) => ({
      ...entry,
      seconds: seconds / factor,
      ...(endSeconds === undefined ? {} : { endSeconds: endSeconds / factor }),
    }));
  }
  return changed;
}

/**
 * Makes a copy of a session at its true rate, with its patient, marks and people's beats, and analyses it. The
 * original stays: its alarms, edit history and signatures tell what was seen and done at the old rate.
 */
export async function correctRate(services: CorrectionServices, id: string, rateHz: number): Promise<string> {
  const { db, sessions, sets, importer, events } = services;
  const { name, origin, state, startedAt, channels, comments, warnings } = sessions.get(id);
  if (state === 'recording') throw new InputError('This session is still being recorded. Stop the recording first.');
  if (sets.hidesAny(id))
    throw new InputError('A blind study hides some of this session’s beats from you, so you cannot copy it.');
  const oldHz = mainRateOf(channels);
  if (rateHz === oldHz) throw new InputError(`This session's sample rate is ${hertz(oldHz)} already.`);
  const factor = rateHz / oldHz;
  const change = `from ${hertz(oldHz)} to ${hertz(rateHz)}`;
  const source = await naming(`At ${hertz(rateHz)}`, async () => retimed(sessions.source(id), factor));
  const about = {
    name: `${name} (${hertz(rateHz)})`,
    origin,
    isLive: false,
    startedAt: startedAt ?? undefined,
    comments,
    warnings: [
      `The sample rate was corrected ${change}.`,
      ...warnings.filter((warning) => !ABOUT_OLD_RATE.test(warning)),
    ],
    markSets: retimedMarks(sessions.markSets(id), factor),
  };
  const copyId = await importer.store(source, about, {
    fromSessionId: id,
    beforeFinish(newId) {
      write(db, () => {
        copyVisit(db, id, newId);
        for (const mark of listMarks(db, id)) insertMark(db, newId, { ...mark, seconds: mark.seconds / factor });
      });
    },
  });
  // Those that came with the recording are in its marks, and the machine's are found anew.
  const stored = sets.list(id).filter((set) => set.id.startsWith('set-') && set.kind !== 'lab');
  for (const set of stored.reverse()) {
    const contents = retimedContents(sets.contents({ id, setId: set.id }), factor);
    sets.create(
      copyId,
      {
        kind: set.kind === 'own' ? 'own' : 'imported',
        name: set.name,
        origin: set.origin,
        author: set.author,
        startedFrom: set.startedFrom,
      },
      contents,
    );
  }
  sessions.addWarning(id, `Its sample rate is wrong. Session ${copyId} is the copy at ${hertz(rateHz)}.`);
  audit(services, 'session.rateCorrected', { sessionId: id, detail: `${change}, as ${copyId}` });
  events.emit('sessions.changed', { id });
  return copyId;
}
