import { expect, it } from 'vitest';
import { mainFiles } from '../../../src-main/formats/main-files.ts';

it.each([
  ['a03.dat a03.fqrs a03.hea a04.hea', 'a03.hea a04.hea'],
  ['r01.edf r01.edf.qrs', 'r01.edf'],
  ['A11.CSV a11.fqrs.txt', 'A11.CSV'],
  ['a.edf a.csv a.hea', 'a.edf a.csv a.hea'],
  ['ward.1.csv ward.2.csv', 'ward.1.csv ward.2.csv'],
  ['alone.dat', 'alone.dat'],
])('of %s opens %s', (given, opened) => {
  expect(mainFiles(given.split(' '))).toEqual(opened.split(' '));
});
