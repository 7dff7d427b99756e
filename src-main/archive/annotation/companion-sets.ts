import { contentsOfMarks } from '../../../src-dsp/annotation/marks.ts';
import type { Contents } from '../../../src-dsp/model/annotation.ts';
import { ANNOTATORS } from '../../../src-dsp/model/mark.ts';
import type { SessionStore } from '../../storage/sessions.ts';
import type { SetSummary } from './sets.ts';

interface CompanionSet {
  summary: SetSummary;
  load(): Contents;
}

/** What Pinard writes one set as. */
const ONE_SET = [...Object.values(ANNOTATORS), 'notes'];

/** The annotation files that came with a recording. Those of `ONE_SET` make one set, any other its own. */
export function companionSets(sessions: SessionStore, id: string): CompanionSet[] {
  const session = sessions.get(id);
  const filled = sessions
    .markSetHeads(id)
    .map((head, position) => ({ ...head, position }))
    .filter(({ markCount }) => markCount > 0);
  const isPart = ({ annotator, heart }: (typeof filled)[number]): boolean =>
    // The first release stored an `fqrs2` as a second opinion on one fetus.
    ONE_SET.includes(annotator) && (annotator !== ANNOTATORS.fetal2 || heart === 'fetal2');
  const groups = [filled.filter(isPart), ...filled.filter((set) => !isPart(set)).map((set) => [set])];
  return groups
    .filter((group) => group.length > 0)
    .map((group, index) => {
      const origin = group.map(({ annotator }) => annotator).join(', ');
      const fileName = `${group.some(({ heart }) => heart) ? 'Reference' : 'Marks'} (${origin})`;
      const name = session.origin === 'simulation' ? 'Simulated truth' : fileName;
      return {
        summary: {
          id: `companion-${index}`,
          kind: 'imported',
          name,
          origin,
          author: '',
          createdAt: session.createdAt,
          isFinal: false,
        },
        load: () =>
          contentsOfMarks(sessions.markSets(id).filter((_, at) => group.some(({ position }) => position === at))),
      };
    });
}
