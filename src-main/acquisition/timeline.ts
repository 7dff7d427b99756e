import { Bursts } from './bursts.ts';
import { type Pace, PaceMeter } from './pace-meter.ts';
import type { DeviceNote, Packet } from './protocols/common/protocol.ts';
import { Stall, STALL_SECONDS } from './stall.ts';

/** A packet with its place among its stream's samples. */
export interface Placed {
  stream: number;
  firstSample: number;
  counts: Int32Array;
  notes?: DeviceNote[];
}

/** What a link needs of a timeline. */
export type Placer = Pick<
  Timeline,
  'gapCount' | 'gapSeconds' | 'isDraining' | 'place' | 'interrupt' | 'take' | 'secondsAt' | 'measure'
>;

interface Anchor {
  arrival: number;
  seconds: number;
}

interface Stream {
  rateHz: number;
  width: number;
  counterWrap?: number;
}

interface Cursor extends Stream {
  /** Where the next sample is expected; undefined until the stream is seen in this run. */
  next?: number;
  nextCounter: number;
  /** The end of what has been given out. */
  end: number;
  meter: PaceMeter;
}

/** Packets that wait while the clock shows how much was lost before them. */
interface Hold {
  since: number;
  placed: Placed[];
  /** How many times bytes have come. */
  arrivals: number;
  /** The least that any of them has been late, in the signal's seconds. */
  lateSeconds: number;
  /** Where it is certain that time was lost: for how long nothing came. */
  outageSeconds?: number;
  /** After a silence that the counter does not explain: how the lateness goes on. */
  stall?: Stall;
}

/** Lateness below this is the link's own. */
const JITTER_SECONDS = 0.1;
/** Samples that were only delayed have caught up by then. */
const HOLD_SECONDS = { pause: 1, outage: 0.25, most: 3 };
/** On a busy computer, one of this many will have been read promptly. */
const HOLD_ARRIVALS = 10;
/** The present is reckoned from the promptest packet of about this long. */
const ANCHOR_SECONDS = 4;
/** A counter that goes back further has restarted; less is a repeated frame. */
const MAX_REPEAT_SECONDS = 1;
/** A counter that runs this much further ahead than the clock is not believed. */
const MAX_LEAD_SECONDS = 600;
/** A stream whose counter puts it further than this from the others does not share their start. */
const MAX_SKEW_SECONDS = 5;
/** A loss that is further than this from whole turns of the counter means that the device stood still. */
const MAX_TURN_ERROR = 0.15;

/**
 * Gives every sample its place in time, so that what is lost leaves a gap of its own length. The device's counter
 * measures a loss where it can, and the computer's clock where it cannot. Clock times are in seconds.
 */
export class Timeline {
  gapCount = 0;
  gapSeconds = 0;
  /** Old samples are coming, and have yet to catch up with the clock. */
  isDraining = false;
  readonly #cursors: Cursor[];
  /** How many of the signal's seconds should pass in one of the clock's. */
  readonly #speed: number;
  readonly #bursts = new Bursts();
  #out: Placed[] = [];
  #hold?: Hold;
  #run?: number;
  /** The time at which this run's counters were 0. */
  #runStartSeconds?: number;
  #newestSeconds = 0;
  #lastArrival?: number;
  /** The promptest packet of each of the last few seconds. */
  #anchors: Anchor[] = [];
  #pace: number;
  #isInterrupted = false;

  constructor(streams: readonly Stream[], speed = 1) {
    this.#cursors = streams.map((stream) => ({ ...stream, nextCounter: 0, end: 0, meter: new PaceMeter() }));
    this.#pace = this.#speed = speed;
  }

  place(packet: Packet, arrival: number): void {
    const cursor = this.#cursors[packet.stream];
    if (this.#lastArrival !== undefined) this.#holdIfBroken(packet, arrival, arrival - this.#lastArrival);
    if (this.#hold && arrival !== this.#lastArrival) this.#hold.arrivals++;
    this.#run = packet.run;
    this.#isInterrupted = false;
    this.#lastArrival = arrival;

    const length = packet.counts.length / cursor.width;
    const firstSample = this.#positionOf(packet, cursor);
    cursor.next = firstSample + length;
    cursor.nextCounter = (packet.counter ?? 0) + length;
    const seconds = cursor.next / cursor.rateHz;
    this.#newestSeconds = Math.max(this.#newestSeconds, seconds);
    const placed = { stream: packet.stream, firstSample, counts: packet.counts };
    const lateSeconds = this.secondsAt(arrival) - this.#newestSeconds;
    if (this.#hold) {
      this.#hold.placed.push(placed);
      this.#hold.lateSeconds = Math.min(this.#hold.lateSeconds, lateSeconds);
      this.#hold.stall?.note(arrival, lateSeconds / this.#speed);
      return;
    }
    this.#noteAnchor({ arrival, seconds: this.#newestSeconds });
    cursor.meter.note(arrival, seconds);
    this.#give(placed);
  }

  /** The port was opened again. */
  interrupt(): void {
    this.#isInterrupted = true;
  }

  /** What has found its place since the last call. With Infinity, everything. */
  take(now: number): Placed[] {
    const hold = this.#hold;
    if (hold?.stall) this.#followStall(hold, hold.stall, now);
    else if (hold) {
      const isPause = hold.outageSeconds === undefined;
      const hasCaughtUp = isPause && hold.lateSeconds < JITTER_SECONDS * this.#speed;
      const hasSeenEnough =
        hold.arrivals >= HOLD_ARRIVALS && now - hold.since >= HOLD_SECONDS[isPause ? 'pause' : 'outage'];
      if (hasCaughtUp || hasSeenEnough || now - hold.since >= HOLD_SECONDS.most) this.#release();
    }
    return this.#out.splice(0);
  }

  /** The time of the sample that should be arriving at the clock's `now`. */
  secondsAt(now: number): number {
    return Math.max(0, ...this.#anchors.map((anchor) => this.#project(anchor, now)));
  }

  /** Each stream's true rate over its stated one, once known. */
  measure(): (Pace | undefined)[] {
    const paces = this.#cursors.map(({ meter }) => meter.measure());
    this.#pace = paces[0]?.median ?? this.#pace;
    const speed = this.#speed;
    return paces.map((pace) => pace && { median: pace.median / speed, low: pace.low / speed, high: pace.high / speed });
  }

  #project({ arrival, seconds }: Anchor, now: number): number {
    return seconds + (now - arrival) * this.#pace;
  }

  #noteAnchor(anchor: Anchor): void {
    const anchors = this.#anchors;
    const last = anchors.at(-1);
    if (!last || Math.floor(last.arrival) !== Math.floor(anchor.arrival)) anchors.push(anchor);
    else if (anchor.seconds > this.#project(last, anchor.arrival)) anchors[anchors.length - 1] = anchor;
    while (anchors[0].arrival < anchor.arrival - ANCHOR_SECONDS) anchors.shift();
  }

  #holdIfBroken(packet: Packet, arrival: number, silentSeconds: number): void {
    const cursor = this.#cursors[packet.stream];
    const isPause = this.#bursts.isPause(silentSeconds);
    let isOutage = this.#isInterrupted;
    if (packet.counter !== undefined) {
      const jumpSeconds = cursor.next === undefined ? 0 : ((packet.counter - cursor.nextCounter) | 0) / cursor.rateHz;
      const isPlausible =
        jumpSeconds > -MAX_REPEAT_SECONDS && jumpSeconds < silentSeconds * this.#pace + MAX_LEAD_SECONDS;
      isOutage = packet.run !== this.#run || !isPlausible;
      // A silence of half a turn of the counter may hide a whole one.
      const stallSeconds = Math.min(STALL_SECONDS, (cursor.counterWrap ?? Infinity) / cursor.rateHz / this.#speed / 2);
      if (!isOutage) return isPause && silentSeconds >= stallSeconds ? this.#holdStall(arrival) : undefined;
    } else if (!isPause && !isOutage) return;

    this.#release();
    this.isDraining = false;
    const outageSeconds = isOutage ? silentSeconds * this.#pace : undefined;
    this.#hold = { since: arrival, placed: [], arrivals: 0, lateSeconds: Infinity, outageSeconds };
    if (packet.counter === undefined) return;
    this.#runStartSeconds = undefined;
    for (const cursor of this.#cursors) cursor.next = undefined;
  }

  /** The counter goes on after a silence: either the samples were held up, or the device stood still. */
  #holdStall(since: number): void {
    this.#release();
    this.#hold = { since, placed: [], arrivals: 0, lateSeconds: Infinity, stall: new Stall(since) };
  }

  #followStall(hold: Hold, stall: Stall, now: number): void {
    const finding = stall.finding(now);
    if (finding === 'undecided') return;
    this.isDraining = finding === 'draining';
    if (finding === 'stood-still') this.#hold = { ...hold, stall: undefined };
    this.#release();
    if (finding === 'caught-up') this.#noteAnchor({ arrival: this.#lastArrival ?? now, seconds: this.#newestSeconds });
    // The present is not reckoned from packets that are held, so a backlog cannot pass for it.
    if (finding === 'draining' || finding === 'silent') this.#holdStall(now);
  }

  #positionOf({ counter, lostBefore = 0 }: Packet, cursor: Cursor): number {
    if (counter === undefined) return (cursor.next ?? 0) + lostBefore;
    if (cursor.next !== undefined) return cursor.next + ((counter - cursor.nextCounter) | 0);
    this.#runStartSeconds ??= this.#newestSeconds - counter / cursor.rateHz;
    const seconds = this.#runStartSeconds + counter / cursor.rateHz;
    const sharesStart =
      Math.abs(seconds - this.#newestSeconds) < Math.max(MAX_SKEW_SECONDS * this.#speed, 1 / cursor.rateHz);
    return Math.round((sharesStart ? seconds : this.#newestSeconds) * cursor.rateHz);
  }

  #release(): void {
    if (!this.#hold) return;
    const { placed, lateSeconds, outageSeconds, stall } = this.#hold;
    this.#hold = undefined;
    const wasDelay = stall !== undefined || (outageSeconds === undefined && lateSeconds < JITTER_SECONDS * this.#speed);
    // A backlog from before an outage would hide its length; and a certain break always leaves a gap.
    const clockSeconds = wasDelay ? 0 : lateSeconds > 0 ? lateSeconds : (outageSeconds ?? 0);
    const gapSeconds = outageSeconds === undefined ? this.#inWholeTurns(clockSeconds) : clockSeconds;
    const shifts = this.#cursors.map(({ rateHz }) => (wasDelay ? 0 : Math.max(1, Math.round(gapSeconds * rateHz))));
    this.#cursors.forEach((cursor, stream) => {
      if (cursor.next !== undefined) cursor.next += shifts[stream];
      if (!wasDelay) cursor.meter.restart();
    });
    this.#newestSeconds += gapSeconds;
    if (this.#runStartSeconds !== undefined) this.#runStartSeconds += gapSeconds;
    for (const packet of placed) this.#give({ ...packet, firstSample: packet.firstSample + shifts[packet.stream] });
  }

  /** What a short counter has hidden is whole turns of it, so the clock need only say how many. */
  #inWholeTurns(seconds: number): number {
    const [{ counterWrap, rateHz }] = this.#cursors;
    if (!counterWrap) return seconds;
    const turns = (seconds * rateHz) / counterWrap;
    return Math.abs(turns - Math.round(turns)) < MAX_TURN_ERROR ? (Math.round(turns) * counterWrap) / rateHz : seconds;
  }

  #give({ stream, firstSample, counts }: Placed): void {
    const cursor = this.#cursors[stream];
    const repeated = Math.max(0, cursor.end - firstSample);
    if (repeated * cursor.width >= counts.length) return;
    if (stream === 0 && firstSample > cursor.end && cursor.end > 0) {
      this.gapCount++;
      this.gapSeconds += (firstSample - cursor.end) / cursor.rateHz;
    }
    this.#out.push({ stream, firstSample: firstSample + repeated, counts: counts.subarray(repeated * cursor.width) });
    cursor.end = firstSample + counts.length / cursor.width;
  }
}
