import { describe, expect, it } from 'vitest';
import { BlockBuilder } from '../../../src-main/acquisition/blocks.ts';
import type { Packet } from '../../../src-main/acquisition/protocols/common/protocol.ts';
import { isRateWrong } from '../../../src-main/acquisition/rate-faults.ts';
import { nearestUsualRate } from '../../../src-main/acquisition/settling.ts';
import { Timeline } from '../../../src-main/acquisition/timeline.ts';
import { createRandom } from '../../../src-dsp/signal/random.ts';

const RATE_HZ = 500;
const FRAME = 10;
const STREAMS = [{ rateHz: RATE_HZ, width: 1 }];

interface Stretch {
  from: number;
  to: number;
  /** The device's counter at `from`; none where absent. */
  counter?: number;
  run?: number;
  /** When the frame that was complete at a time arrives. */
  arrival?: (seconds: number) => number;
  isReopened?: boolean;
}

/** Sends stretches of time, each sample holding its true place, and gives the unbroken runs as they were placed. */
function replay(stretches: Stretch[], timeline = new Timeline(STREAMS)) {
  const random = createRandom(1);
  const placed = [];
  let now = 0;
  for (const { from, to, counter, run, arrival = (seconds) => seconds, isReopened } of stretches) {
    if (isReopened) timeline.interrupt();
    for (let i = from * RATE_HZ; i < to * RATE_HZ; i += FRAME) {
      const counts = new Int32Array(FRAME).map((_, k) => i + k);
      if (arrival((i + FRAME) / RATE_HZ) > now + 0.1) placed.push(...timeline.take(now + 0.1));
      now = Math.max(now, arrival((i + FRAME) / RATE_HZ) + random.uniform(0, 0.015));
      const packet = {
        stream: 0,
        counts,
        run,
        counter: counter === undefined ? undefined : (counter + i - from * RATE_HZ) >>> 0,
      };
      timeline.place(packet as Packet, now);
      if (i % 50 === 0 && now - (i + FRAME) / RATE_HZ < 0.1) placed.push(...timeline.take(now));
      if (i % 500 === 0) timeline.measure();
    }
  }
  const runs = [];
  for (const { firstSample, counts } of [...placed, ...timeline.take(Infinity)]) {
    const last = runs.at(-1);
    if (last?.end === firstSample) last.end += counts.length;
    else runs.push({ error: firstSample - counts[0], end: firstSample + counts.length });
  }
  return { timeline, errors: runs.map(({ error }) => error), end: runs.at(-1).end };
}

const within = (samples: number) => expect.toSatisfy((error) => Math.abs(error) <= samples);

describe('with a counter', () => {
  it('makes a gap of exactly the lost frames, whatever the clock says', () => {
    const { errors, timeline } = replay([
      { from: 0, to: 2, counter: 77 },
      { from: 5, to: 6, counter: 2577, arrival: () => 2.1, isReopened: true },
    ]);
    expect(errors).toEqual([0, 0]);
    expect(timeline).toMatchObject({ gapCount: 1, gapSeconds: 3 });
  });

  it('makes no gap where the counter wraps, or frames are late or repeated', () => {
    const counter = 2 ** 32 - 300;
    const late = { from: 1.5, to: 4, counter: counter + 750, arrival: (seconds) => seconds + 3 };
    expect(replay([{ from: 0, to: 2, counter }, late])).toMatchObject({ errors: [0], end: 2000 });
  });

  it.each([
    ['a new run', { counter: 5000, run: 2 }],
    ['a counter that starts again', { counter: 0, run: 1 }],
    ['a counter days ahead', { counter: 2 ** 30, run: 1 }],
  ])('measures the gap before %s by the clock', (_, restart) => {
    expect(
      replay([
        { from: 0, to: 4, counter: 0, run: 1 },
        { from: 7, to: 9, ...restart },
      ]).errors,
    ).toEqual([0, within(5)]);
  });

  it('lines streams up by their common start, also after a reboot', () => {
    const streams = [...STREAMS, { rateHz: 100, width: 2 }];
    const timeline = new Timeline(streams);
    const send = (stream, counter, run, arrival) =>
      timeline.place({ stream, counter, run, counts: new Int32Array(10) } as Packet, arrival);
    send(0, 5000, 1, 0);
    send(1, 1001, 1, 0);
    send(0, 0, 2, 60);
    send(1, 0, 2, 60);
    const blocks = new BlockBuilder(streams).build(timeline.take(Infinity));
    expect(blocks.map(({ firstSamples }) => firstSamples)).toEqual([
      [0, 1, 1],
      [expect.closeTo(30_005, -1), expect.closeTo(6001, 0), expect.closeTo(6001, 0)],
    ]);
  });
});

describe('with no counter', () => {
  it.each([0.4, 3, 600])('measures a silence of %d s by the clock', (seconds) => {
    const [first, second] = replay([
      { from: 0, to: 30 },
      { from: 30 + seconds, to: 33 + seconds },
    ]).errors;
    expect(first).toBe(0);
    expect(Math.abs(second)).toBeLessThan(5 + 0.001 * seconds * RATE_HZ);
  });

  it('makes no gap where the samples were only held up', () => {
    expect(
      replay([
        { from: 0, to: 4 },
        { from: 4, to: 9, arrival: (seconds) => Math.max(7, seconds) },
      ]).errors,
    ).toEqual([0]);
  });

  it('measures the rate of a link that always sends in bursts, and a burst that it loses', () => {
    const inBursts = (ratio) => (seconds) => (Math.ceil(seconds * 2) * 0.5) / ratio;
    const slow = replay([{ from: 0, to: 20, arrival: inBursts(0.9) }]).timeline;
    expect(slow.measure()[0].median).toBeCloseTo(0.9, 2);
    expect(slow.gapCount).toBeLessThan(2);
    const { errors } = replay([
      { from: 0, to: 10, arrival: inBursts(1) },
      { from: 10.5, to: 15, arrival: inBursts(1) },
    ]);
    expect(errors).toEqual([0, within(10)]);
  });

  it('never joins the samples from before and after a reconnection', () => {
    expect(
      replay([
        { from: 0, to: 4 },
        { from: 4, to: 6, isReopened: true },
      ]).errors,
    ).toHaveLength(2);
  });

  it('counts a gap in the samples of a device whose clock is off', () => {
    const arrival = (seconds) => seconds / 1.05;
    expect(
      replay([
        { from: 0, to: 20, arrival },
        { from: 30, to: 33, arrival },
      ]).errors,
    ).toEqual([0, within(15)]);
  });
});

describe('the measured rate', () => {
  const paceOf = (arrival) => replay([{ from: 0, to: 15, counter: 0, arrival }]).timeline.measure()[0];

  it.each([
    [1, false],
    [1.015, false],
    [1.025, true],
    [0.97, true],
    [0.36, true],
  ])('at %d times the stated one is wrong: %s', (ratio, isWrong) => {
    const pace = paceOf((seconds) => seconds / ratio);
    expect(pace.median).toBeCloseTo(ratio, 2);
    expect(isRateWrong(pace, false)).toBe(isWrong);
  });

  it('is not misled by a backlog at the start, nor by a stall', () => {
    expect(paceOf((seconds) => (seconds > 9 && seconds < 10 ? 10 : Math.max(4, seconds))).median).toBeCloseTo(1, 2);
  });

  it('is taken for a usual rate only when near one', () => {
    expect([851, 199.2, 303.04].map(nearestUsualRate)).toEqual([2560 / 3, 200, 303]);
  });
});
