import { expect, test } from 'vitest';
import { findOwners } from '../../../../src-dsp/engine/twins/owners.ts';

/** Two steady trains of 20 s, merged. Each beat's shape speaks for its own twin by `leanOf`. */
function shareOut(intervals: number[], leanOf: (position: number) => number) {
  const beats = intervals
    .flatMap((interval, twin) =>
      Array.from({ length: 5000 / interval }, (_, i) => ({ twin, position: 37.3 * twin + i * interval })),
    )
    .sort((a, b) => a.position - b.position);
  const owners = findOwners(
    beats.map(({ twin, position }) => ({ positions: [position, position], lean: (twin ? -1 : 1) * leanOf(position) })),
  );
  return beats.map((beat, i) => ({ ...beat, ...owners[i] }));
}

test('shapes that say little about any one beat settle all of them, with the rhythms', () => {
  const beats = shareOut([120, 97], () => 0.5);
  expect(beats.map(({ owner }) => owner)).toEqual(beats.map(({ twin }) => twin));
  expect(beats.filter(({ lead }) => lead > 4).length).toBeGreaterThan(0.9 * beats.length);
});

test('an artefact that looks like the other twin stays in its rhythm', () => {
  const beats = shareOut([120, 97], (position) => (position === 2400 ? -8 : 3));
  expect(beats.find(({ position }) => position === 2400).owner).toBe(0);
});

test('where shapes say nothing, no beat has a lead', () => {
  expect(Math.max(...shareOut([120, 97], () => 0).map(({ lead }) => lead))).toBeCloseTo(0);
});

test('a lone heart is not dealt out as two of half its rate', () => {
  expect(new Set(shareOut([105], () => 0.1).map(({ owner }) => owner))).toEqual(new Set([0]));
});

test('no complexes have no owners', () => {
  expect(findOwners([])).toEqual([]);
});
