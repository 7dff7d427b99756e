import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sessionMatcher } from '../../../../src-main/archive/patients/search.ts';

const SEEDED = { seed: 1, numRuns: 300 };

test('any text finds itself, composed or not', () => {
  const findsItself = (text) => sessionMatcher(text.normalize('NFD'))({ text, at: 0 });
  fc.assert(fc.property(fc.string({ unit: 'grapheme' }), findsItself), SEEDED);
});

test('any day is found by each of its spellings, and a week later is not', () => {
  const days = fc.date({ min: new Date(2000, 0), max: new Date(2099, 0), noInvalidDate: true });
  const isFound = (date) => {
    const spellings = [
      date.toLocaleDateString('sv'),
      date.toLocaleDateString('de'),
      ...['short', 'medium', 'long'].map((dateStyle) => date.toLocaleDateString('en-GB', { dateStyle })),
      date.toLocaleDateString('en-US', { dateStyle: 'long' }),
    ];
    for (const typed of spellings) {
      const found = [0, 7].map((later) => sessionMatcher(typed)({ text: '', at: +date + later * 86_400_000 }));
      expect(found, typed).toEqual([true, false]);
    }
  };
  fc.assert(fc.property(days, isFound), SEEDED);
});
