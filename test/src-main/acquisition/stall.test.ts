import { describe, expect, it } from 'vitest';
import { Timeline } from '../../../src-main/acquisition/timeline.ts';

const RATE_HZ = 100;
const PACKET = 5;

/** Plays 20 s, a silence, and then the same counter on at `pace` for `seconds`. */
function pauseOf(silentSeconds: number, pace: number, seconds: number) {
  const timeline = new Timeline([{ rateHz: RATE_HZ, width: 1 }]);
  const result = { timeline, counter: 0, givenSeconds: 0, samples: 0, now: 0, wasDraining: false };
  for (let step = 0; step <= 100 * (20 + silentSeconds + seconds); step++) {
    const now = (result.now = step / 100);
    const sentSeconds = Math.min(now, 20 + pace * Math.max(0, now - 20 - silentSeconds));
    for (; result.counter + PACKET <= sentSeconds * RATE_HZ; result.counter += PACKET)
      timeline.place({ stream: 0, run: 1, counter: result.counter, counts: new Int32Array(PACKET) } as never, now);
    for (const { firstSample, counts } of timeline.take(now)) {
      result.givenSeconds = (firstSample + counts.length) / RATE_HZ;
      result.samples += counts.length;
    }
    timeline.measure();
    result.wasDraining ||= timeline.isDraining;
  }
  return result;
}

describe('a counter of one byte', () => {
  it.each([256, 300, 1000, 15_000])('and the clock together measure a loss of %d samples exactly', (lost) => {
    const timeline = new Timeline([{ rateHz: 250, width: 1, counterWrap: 256 }]);
    const errors = new Set();
    for (let i = 0; i < 3000 + lost; i += i === 1999 ? lost + 1 : 1) {
      const [counter, now] = [i < 2000 ? i : i - lost + (lost % 256), i / 250 + 0.01 * (i % 3)];
      timeline.place({ stream: 0, run: 1, counter, counts: Int32Array.of(i) } as never, now);
      for (const { firstSample, counts } of timeline.take(now)) errors.add(firstSample - counts[0]);
    }
    expect([[...errors], timeline.gapSeconds]).toEqual([[0], lost / 250]);
  });
});

describe('a counter that goes on after a silence', () => {
  it.each([1.5, 10, 55, 600])(
    'at its own pace after %d s leaves a gap of that length, and loses no sample',
    (seconds) => {
      const { timeline, givenSeconds, samples, counter, now, wasDraining } = pauseOf(seconds, 1, 5);
      expect(timeline.gapSeconds).toBeCloseTo(seconds, 0);
      expect(givenSeconds).toBeCloseTo(now, 0);
      expect([samples, wasDraining]).toEqual([counter, false]);
    },
  );

  it.each([0.5, 1.2, 3])('at %d times that pace is a backlog, and the present stays with the clock', (pace) => {
    const { timeline, givenSeconds, now } = pauseOf(55, pace, 20);
    expect(timeline).toMatchObject({ isDraining: true, gapCount: 0 });
    expect(timeline.secondsAt(now)).toBeCloseTo(now, 0);
    expect(givenSeconds).toBeLessThan(now - 10);
  });

  it.each([3, 1000])('leaves no gap and no wrong rate once it has caught up at %d times', (pace) => {
    const { timeline, givenSeconds, now } = pauseOf(55, pace, 40);
    expect(timeline).toMatchObject({ isDraining: false, gapCount: 0 });
    expect(givenSeconds).toBeCloseTo(now, 0);
    expect(timeline.measure()[0].median).toBeCloseTo(1, 2);
  });
});
