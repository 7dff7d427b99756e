import { describe, expect, it } from 'vitest';
import { contractions, dip, eventsOf, healthy, readCourses } from '../../support/traces.ts';

const fhr = (t) => healthy(t) - dip(600, 12, 380, 12, 50)(t);
const read = (...changes) => readCourses(60, { fhr, uc: contractions(180) }, { changes });
const fall = { start: 600, end: 1004 };

describe("a clinician's changes", () => {
  it.each([
    { action: 'dismiss', kind: 'deceleration', ...fall },
    { action: 'exclude', kind: 'marked-maternal', ...fall },
    { action: 'exclude', kind: 'marked-artefact', ...fall },
  ])('takes a fall out of the verdict by $action $kind, and leaves the trace', (change) => {
    const [before, after] = [read(), read(change)];
    expect([before, after].map(({ summary }) => summary.figo.classification)).toEqual(['pathological', 'normal']);
    expect(after.fhr).toEqual(before.fhr);
  });

  it('does not hide a long fall behind the dismissal of a brief one', () => {
    const { summary } = read({ action: 'dismiss', kind: 'deceleration', start: 600, end: 640 });
    expect(summary.figo.classification).toBe('pathological');
  });

  it('measures an added event, and retypes it', () => {
    const span = { start: 2000, end: 2060 };
    const ctg = read({ action: 'add', kind: 'deceleration', ...span }, { action: 'retype', type: 'late', ...span });
    expect(eventsOf(ctg, 'deceleration')[1]).toMatchObject({
      ...span,
      type: 'late',
      isEdited: true,
      bpm: expect.closeTo(6, -1),
    });
    expect(ctg.summary.decelerationTypes.late).toBe(1);
  });

  it('counts added accelerations in a non-stress test', () => {
    const changes = [100, 400].map((start) => ({ action: 'add', kind: 'acceleration', start, end: start + 30 }));
    expect(readCourses(20, { fhr: healthy }, { antenatal: {}, changes }).summary.nst.result).toBe('reactive');
  });
});
