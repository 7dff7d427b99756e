import type { Packet } from './protocols/common/protocol.ts';
import type { Placed, Placer } from './timeline.ts';

interface Held {
  packet: Packet;
  arrival: number;
}

/** A block that is later than this, in blocks or in the clock's seconds, may follow a loss. */
const PROMPT = { blocks: 0.6, seconds: 0.1 };
/** Lateness is watched for this long before it is taken for a loss. */
const WATCH = { blocks: 2.25, seconds: 1 };
/** A block is of a backlog where one after it is this much less late. */
const BACKLOG_BLOCKS = 0.75;
/** Lateness that shrinks by more than this with each block is not steady yet. */
const SHRINKING_BLOCKS = 0.1;
/** The present is reckoned from the promptest of this many blocks, so that it follows a clock that drifts. */
const ANCHOR_BLOCKS = 4;

const hasSamples = ({ packet }: Held): boolean => packet.counts.length > 0;

/**
 * The timeline of a device that sends one block at a steady pace, with no counter. A loss is a whole number of blocks,
 * so the clock measures it exactly. A backlog is told from a loss by its lateness, which shrinks.
 */
export class BlockTimeline implements Placer {
  gapCount = 0;
  gapSeconds = 0;
  isDraining = false;
  readonly #blockSeconds: number;
  readonly #blockSamples: number;
  /** In one second of the clock. */
  readonly #blocksPerSecond: number;
  readonly #promptBlocks: number;
  readonly #out: Placed[] = [];
  readonly #held: Held[] = [];
  /** When block 0 began by the clock, as each of the last prompt blocks has it. */
  #zeros: number[] = [];
  #next = 0;

  constructor(rateHz: number, blockSeconds: number, speed = 1) {
    this.#blockSeconds = blockSeconds;
    this.#blockSamples = rateHz * blockSeconds;
    this.#blocksPerSecond = speed / blockSeconds;
    this.#promptBlocks = Math.max(PROMPT.blocks, PROMPT.seconds * this.#blocksPerSecond);
  }

  place(packet: Packet, arrival: number): void {
    this.#held.push({ packet, arrival });
  }

  /** The clock shows what a reopening has cost. */
  interrupt(): void {}

  take(now: number): Placed[] {
    while (this.#held.length > 0 && this.#releaseSome(now));
    return this.#out.splice(0);
  }

  /** Half a block short, since a block is not due until it is complete. */
  secondsAt(now: number): number {
    return Math.max(this.#next, this.#blocksAt(now) - 0.5) * this.#blockSeconds;
  }

  /** So few samples cannot be timed. */
  measure(): [] {
    return [];
  }

  #blocksAt(now: number): number {
    return this.#zeros.length ? (now - Math.min(...this.#zeros)) * this.#blocksPerSecond : 0;
  }

  /** False where more must come, or more time must pass. */
  #releaseSome(now: number): boolean {
    const [first] = this.#held;
    if (!hasSamples(first)) return this.#giveNotes();
    if (this.#lates([first])[0] < this.#promptBlocks) return this.#giveBlock('prompt');
    const lates = this.#lates(this.#held);
    const least = lates.reduce((a, b) => Math.min(a, b));
    if (least < this.#promptBlocks) return this.#giveBlock('backlog');
    if (lates[0] - least >= Math.max(BACKLOG_BLOCKS, this.#promptBlocks)) {
      this.isDraining = true;
      return this.#giveBlock('backlog');
    }
    if (now - first.arrival < Math.max(WATCH.seconds, WATCH.blocks / this.#blocksPerSecond)) return false;
    // A backlog that breaks off is no nearer to the present for that.
    if (this.isDraining && lates.length === 1) return this.#giveBlock('backlog');
    const isShrinking = lates.length > 1 && lates.every((late, b) => b === 0 || lates[b - 1] - late > SHRINKING_BLOCKS);
    if (isShrinking && now - this.#held[this.#held.length - 1].arrival < WATCH.seconds) return false;
    return this.#giveBlock('prompt', Math.round(least));
  }

  /** Of each held block, in blocks, if nothing was lost but what is known to be. */
  #lates(helds: readonly Held[]): number[] {
    let end = this.#next;
    return helds.filter(hasSamples).map((held) => {
      end += this.#damagedBefore(held, end) + 1;
      return this.#blocksAt(held.arrival) - end;
    });
  }

  /** Damaged blocks have taken their time, unless the clock shows that they took none. */
  #damagedBefore({ packet, arrival }: Held, index: number): number {
    const isOnTime = this.#promptBlocks === PROMPT.blocks && Math.abs(this.#blocksAt(arrival) - index - 1) < 0.5;
    return isOnTime ? 0 : (packet.lostBefore ?? 0) / this.#blockSamples;
  }

  #giveBlock(kind: 'prompt' | 'backlog', lostBlocks = 0): true {
    const [held] = this.#held.splice(0, 1);
    const gapBlocks = lostBlocks + this.#damagedBefore(held, this.#next);
    if (gapBlocks > 0) this.gapCount++;
    this.gapSeconds += gapBlocks * this.#blockSeconds;
    this.#next += gapBlocks;
    const { counts, notes } = held.packet;
    this.#out.push({ stream: 0, firstSample: this.#next++ * this.#blockSamples, counts, notes });
    if (kind === 'backlog') return true;
    this.isDraining = false;
    this.#zeros = [...this.#zeros, held.arrival - this.#next / this.#blocksPerSecond].slice(-ANCHOR_BLOCKS);
    return true;
  }

  /** While no blocks come, a note goes by the clock. */
  #giveNotes(): true {
    const [{ packet, arrival }] = this.#held.splice(0, 1);
    const isBacklog = this.isDraining || this.#held.some((held) => hasSamples(held) && held.arrival === arrival);
    const index = isBacklog ? this.#next : Math.max(this.#next, this.#blocksAt(arrival));
    const { counts, notes } = packet;
    this.#out.push({ stream: 0, firstSample: Math.floor(index * this.#blockSamples), counts, notes });
    return true;
  }
}
