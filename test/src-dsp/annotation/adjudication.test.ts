import fc from 'fast-check';
import { expect, it } from 'vitest';
import { draftReference, planSettlement } from '../../../src-dsp/annotation/adjudication.ts';
import { agreementOf } from '../../../src-dsp/annotation/agreement.ts';
import { applyPatches, endOf, inverse, timesOf } from '../../../src-dsp/annotation/contents.ts';
import { ratesAround } from '../../../src-dsp/annotation/rates.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { agreementPercent, meanDistanceMs } from '../../../src-dsp/model/study.ts';
import { anyEdit, at, edited, SECONDS, steadyContents, stretch } from '../../support/annotation.ts';

const fetal = (type: string, where: object, rest = {}) => ({ type, heart: 'fetal', ...where, ...rest });
const take = (reference, contents, dispute = reference.disputes[0]) =>
  applyPatches(reference, [planSettlement(reference, dispute, contents && { name: 'Ana', contents }).patch]);
const ratesOf = (contents) => new Set(ratesAround(contents, stretch(0, SECONDS), { durationSeconds: SECONDS }).fhr);

const anySet = fc.array(anyEdit, { maxLength: 8 }).map((edits) =>
  edits.reduce((contents, edit) => {
    try {
      return edited(contents, edit);
    } catch (error) {
      if (error instanceof InputError) return contents;
      throw error;
    }
  }, steadyContents()),
);

it('gives an annotator’s own beats where every dispute goes their way, and each step can be undone', () => {
  fc.assert(
    fc.property(fc.array(anySet, { minLength: 2, maxLength: 3 }), (sets) => {
      let reference = draftReference(sets, ['fetal', 'maternal']);
      while (reference.disputes.length > 0) {
        const { patch } = planSettlement(reference, reference.disputes[0], { name: 'Ana', contents: sets[0] });
        const settled = applyPatches(reference, [patch]);
        expect(applyPatches(settled, [inverse(patch)])).toEqual(reference);
        reference = settled;
      }
      for (const heart of ['fetal', 'maternal']) {
        const { pairedBeats, allBeats } = agreementOf([reference[heart], sets[0][heart]]);
        expect(pairedBeats).toBe(allBeats);
        expect(reference[heart].map(({ code }) => code)).toEqual(sets[0][heart].map(({ code }) => code));
      }
    }),
    { seed: 18, numRuns: 200 },
  );
});

it('takes marks within 50 ms for one beat, and one beat in two places for one dispute', () => {
  const moved = edited(
    steadyContents(),
    fetal('shift', at(2), { bySeconds: 0.04 }),
    fetal('shift', at(6), { bySeconds: 0.08 }),
  );
  const draft = draftReference([steadyContents(), moved], ['fetal']);
  expect(timesOf(draft.fetal)).toContain(2.02);
  expect(draft.disputes).toMatchObject([{ seconds: 6, endSeconds: 6.08 }]);
});

it('cuts a long run into pages, and gives no rate across what is unsettled or left empty', () => {
  const [whole, holed] = [steadyContents(), edited(steadyContents(), fetal('delete', stretch(3, 15)))];
  const draft = draftReference([whole, holed], ['fetal']);
  expect(draft.disputes.map((dispute) => endOf(dispute) - dispute.seconds)).toEqual([5, 5, 1]);
  expect(take(draft, whole, draft.disputes[1]).fetal.filter(({ isAfterGap }) => isAfterGap)).toHaveLength(2);
  expect(take(take(take(draft, whole), whole), whole).fetal.some(({ isAfterGap }) => isAfterGap)).toBe(false);

  const one = draftReference([whole, edited(whole, fetal('delete', at(6)))], ['fetal']);
  for (const contents of [draft, one, take(one, undefined)]) expect(ratesOf(contents)).toEqual(new Set([NaN, 120]));
});

it('keeps everyone’s spans, and calls reviewed only what all reviewed', () => {
  const sets = [stretch(0, 8), stretch(5, 12)].map((where) =>
    edited(steadyContents(), fetal('review', where, { isReviewed: true }), { type: 'span', text: 'noise', ...where }),
  );
  expect(draftReference(sets, ['fetal'])).toMatchObject({
    fetalReviewed: [{ seconds: 5, endSeconds: 8 }],
    spans: [{ seconds: 0, endSeconds: 12 }],
  });
});

it('keeps a mother to cancel where the study leaves her out and one annotator has none', () => {
  const draft = draftReference([{ ...steadyContents(), maternal: [] }, steadyContents()], ['fetal']);
  expect(draft).toMatchObject({ maternal: steadyContents().maternal, disputes: [] });
});

it('counts every beat in agreement, whichever set comes first', () => {
  const beats = (...times: number[]) => times.map((seconds) => ({ seconds, code: 1 }));
  const lists = [beats(1, 2), beats(1.01, 2.03, 3, 4, 5, 6)];
  for (const order of [lists, lists.toReversed()]) {
    expect(agreementPercent(agreementOf(order))).toBe(50);
    expect(meanDistanceMs(agreementOf(order))).toBeCloseTo(20);
  }
  expect(agreementPercent(agreementOf([[], []]))).toBeNull();
});
