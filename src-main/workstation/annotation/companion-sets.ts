import { contentsOfMarks } from '../../../src-dsp/annotation/marks.ts';
import type { Contents } from '../../../src-dsp/model/annotation.ts';
import { ANNOTATORS, type MarkSet } from '../../../src-dsp/model/mark.ts';
import type { SessionSummary } from '../../storage/sessions.ts';
import type { SetSummary } from './sets.ts';

export interface CompanionSet {
  summary: SetSummary;
  contents(): Contents;
}

/** What Pinard writes one set as. */
const ONE_SET = [...Object.values(ANNOTATORS), 'notes'];

/** The annotation files that came with a recording. Its `fqrs`, `mqrs` and `notes` make one set, any other its own. */
export function companionSets(session: SessionSummary, markSets: readonly MarkSet[]): CompanionSet[] {
  const filled = markSets.filter(({ marks }) => marks.length > 0);
  const isPart = ({ annotator }: MarkSet): boolean => ONE_SET.includes(annotator);
  const groups = [filled.filter(isPart), ...filled.filter((set) => !isPart(set)).map((set) => [set])];
  return groups
    .filter((group) => group.length > 0)
    .map((group, index) => {
      const origin = group.map(({ annotator }) => annotator).join(', ');
      const fileName = `${group.some(({ heart }) => heart) ? 'Reference' : 'Marks'} (${origin})`;
      const name = session.origin === 'simulation' ? 'Simulated truth' : fileName;
      let contents: Contents | undefined;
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
        contents: () => (contents ??= contentsOfMarks(group)),
      };
    });
}
