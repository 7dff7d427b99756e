import { expect, test } from 'vitest';
import { addLead, moveElectrode, removeLead } from '../../../src-renderer/placement/own-scheme.ts';
import { describePlace, fromDrawing, toDrawing } from '../../../src-renderer/placement/places.ts';

test.each([
  [{ x: 9, y: 0 }, '9 cm to her left of the navel'],
  [{ x: -4.5, y: -7 }, '7 cm below the navel, 4.5 cm to her right'],
  [{ x: 0, y: 8 }, '8 cm above the navel'],
  [{ x: 42, y: 3 }, '8 cm left of the spine, 3 cm above the navel'],
  [{ x: -42, y: 0 }, '8 cm right of the spine, level with the navel'],
])('%j is "%s", and comes back from the drawing', (place, words) => {
  expect(describePlace({ name: 'E1', ...place })).toBe(words);
  expect(fromDrawing(toDrawing(place), true)).toEqual(place);
});

test('an electrode cannot be dragged off the body', () => {
  expect(fromDrawing({ x: 80, y: 90 }, false)).toEqual({ x: 18.5, y: -29 });
});

test('a lead that is dragged to the chest is a chest lead, and removing it spares the shared electrodes', () => {
  const electrodes = ['RA', 'LA', 'RL'].map((name) => ({ name, x: 0, y: 0 }));
  const scheme = { electrodes, leads: [{ label: 'I', role: 'abdominal', plus: 'LA', minus: ['RA'] }] };
  const grown = moveElectrode(addLead(scheme), 'E1', { x: 5, y: 35 });
  expect(grown.leads[1]).toEqual({ label: 'E1', role: 'thoracic', plus: 'E1', minus: ['RA'] });
  expect(removeLead(grown, 1)).toEqual(scheme);
});
