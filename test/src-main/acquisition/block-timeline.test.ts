import { describe, expect, it } from 'vitest';
import { createRandom } from '../../../src-dsp/signal/random.ts';
import { BlockTimeline } from '../../../src-main/acquisition/block-timeline.ts';

/** `arrival` gives when block `n` comes, or undefined where it is lost. Each holds its own number. */
function play(count: number, arrival: (n: number) => number | undefined, damaged: number[] = []) {
  const random = createRandom(2);
  const timeline = new BlockTimeline(4, 1);
  const result = { timeline, misplaced: [], given: 0, sent: 0, wasDraining: false, worstPresent: 0 };
  let now = 0;
  const take = () => {
    for (const { firstSample, counts } of timeline.take(now)) {
      result.given++;
      if (firstSample !== 4 * counts[0]) result.misplaced.push(counts[0]);
    }
    result.wasDraining ||= timeline.isDraining;
  };
  for (let n = 0; n < count; n++) {
    if (arrival(n) === undefined || damaged.includes(n)) continue;
    const at = Math.max(now, arrival(n) + random.uniform(0, 0.25));
    for (; now + 0.1 < at; take()) now += 0.1;
    timeline.place({ counts: new Int32Array(4).fill(n), lostBefore: damaged.includes(n - 1) ? 4 : 0 } as never, at);
    result.sent++;
  }
  for (const end = now + 4; now < end; take()) now += 0.1;
  return { ...result, now };
}

const isWhole = ({ misplaced, given, sent }) => expect([misplaced, given]).toEqual([[], sent]);

describe('a device that sends a block a second', () => {
  it.each([1, 1.0003, 0.9997])('has no gap in an hour by a clock that runs at %d', (pace) => {
    const result = play(3600, (n) => n * pace);
    isWhole(result);
    expect(result.timeline.gapCount).toBe(0);
  });

  it.each([[[20]], [[20, 21, 22]], [[20, 22, 24, 25, 27]], [Array.from({ length: 600 }, (_, i) => 20 + i)]])(
    'has a gap of exactly the lost blocks (%#)',
    (lost) => {
      const result = play(700, (n) => (lost.includes(n) ? undefined : n));
      isWhole(result);
      expect([result.timeline.gapSeconds, result.wasDraining]).toEqual([lost.length, false]);
    },
  );

  it('keeps the time of a damaged block, also where the blocks come all at once', () => {
    isWhole(play(40, (n) => n, [10, 20]));
    isWhole(play(40, () => 0, [10, 20]));
  });

  it.each([1000, 2.8])('has no gap where blocks were held up, and then come %d times as fast', (pace) => {
    const result = play(150, (n) => (n < 20 ? n : Math.max(n, 75 + (n - 20) / pace)));
    isWhole(result);
    expect(result.timeline).toMatchObject({ gapCount: 0, isDraining: false });
  });

  it('never lets a backlog pass for the present', () => {
    const { timeline, now, misplaced } = play(40, (n) => (n < 20 ? n : 75 + (n - 20) / 2.8));
    expect(misplaced.filter((n) => n < 37)).toEqual([]);
    expect(timeline.secondsAt(now)).toBeGreaterThan(now - 1);
  });
});
