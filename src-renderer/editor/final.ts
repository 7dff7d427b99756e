import { HEART_WORDS, type HeartId } from '../../src-dsp/model/fetus.ts';
import { heartsOf, wholePercent } from '../../src-dsp/model/study.ts';
import { call } from '../bridge/bridge.ts';
import { confirm } from '../ui/dialogs.ts';
import { formatCount } from '../ui/format.ts';
import type { Editor } from './editor.svelte.ts';

/** What is left undone for each heart, a sentence each. */
async function shortfalls(editor: Editor, hearts: HeartId[]): Promise<string[]> {
  const sentences = [];
  for (const heart of hearts) {
    const { reviewedShare, openDoubts } = await call('annotation.progress', { ...editor.address, heart });
    const percent = wholePercent(reviewedShare);
    if (percent === 100 && openDoubts === 0) continue;
    sentences.push(
      `The ${HEART_WORDS[heart]} beats are ${percent} % reviewed, with ${formatCount(openDoubts, 'open doubt')}.`,
    );
  }
  return sentences;
}

/** Asks before a set becomes final that is not wholly reviewed, or that can then never be reopened. */
async function mayBeFinal(editor: Editor): Promise<boolean> {
  const { set } = editor;
  const study = set?.study?.id === editor.study?.id ? editor.study : undefined;
  const [record] = study ? (await call('studies.workList', { studyId: study.id, id: editor.session.id })).records : [];
  const isReference = set?.study?.role === 'reference';
  // The workstation refuses these, and says why.
  if (study && (isReference ? record?.disputes?.open : set !== editor.studySet)) return true;

  const undone = await shortfalls(
    editor,
    study ? heartsOf(study) : editor.hearts.filter((heart) => heart !== 'maternal' || heart === editor.heart),
  );
  const isLast =
    study?.isBlind && !isReference && record?.work.every((work) => work?.isFinal || work?.setId === set?.id);
  if (undone.length === 0 && !isLast) return true;
  const message = [
    ...undone,
    ...(undone.length > 0 ? ['Its reviewed share goes into every export of the set.'] : []),
    ...(isLast ? ['Yours is the last set on this record: all are then shown, and none can be reopened.'] : []),
  ].join(' ');
  return confirm({ title: 'Mark the set final?', message, action: undone.length ? 'Mark final anyway' : 'Mark final' });
}

export async function toggleFinal(editor: Editor): Promise<void> {
  const isFinal = !editor.set?.isFinal;
  if (isFinal && editor.set?.kind === 'own' && !(await mayBeFinal(editor))) return editor.say('Not marked final.');
  await call('annotation.setFinal', { ...editor.address, isFinal });
  await editor.loadSets();
  const after = editor.study ? 'Q goes on to the next record.' : 'It cannot be edited until it is reopened.';
  editor.say(isFinal ? `Marked final. ${after}` : 'Reopened for editing.');
}
