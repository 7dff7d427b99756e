import { widened } from '../../../src-dsp/annotation/contents.ts';
import {
  cancelContext,
  FILTER_MARGIN_SECONDS,
  readWaveforms,
  type Waveform,
} from '../../../src-dsp/annotation/waveforms.ts';
import type { Stretch } from '../../../src-dsp/model/stretch.ts';
import type { Platform } from '../../platform/platform.ts';

/** A view may need a filtered and a cancelled group of leads, each with the stretch that is read ahead. */
const STRETCHES_HELD = 6;
/** Reading ahead waits until the page is drawn, and does not happen while a key is held down. */
const READ_AHEAD_DELAY_MS = 80;
/** On each side. More would hold up the next request. */
const MAX_AHEAD_SECONDS = 20;

export interface LeadsAsked {
  id: string;
  channels: number[];
  stretch: Stretch;
  /** Given, the mother is cancelled at the beats that it gives for a stretch. */
  maternalTimes?(context: Stretch): number[];
}

interface Held {
  /** What was read, margins included. */
  context: Stretch;
  /** All that the waveforms depend on. */
  basis: string;
  waveforms: Promise<Waveform[]>;
}

/** Leads filtered or without the mother. The stretch around a view is made ahead, so that paging waits for nothing. */
export class ProcessedLeads {
  readonly #services: Platform;
  #held: Held[] = [];
  readonly #timers = new Map<boolean, NodeJS.Timeout>();

  constructor(services: Platform) {
    this.#services = services;
    // The session may have been erased, and its samples must not linger in memory.
    services.events.on('sessions.changed', () => this.#forget());
    services.atClose(() => this.#forget());
  }

  /** They cover at least the asked stretch. */
  read(asked: LeadsAsked): Promise<Waveform[]> {
    const { waveforms } = this.#find(asked, asked.stretch) ?? this.#make(asked, asked.stretch);
    if (this.#services.sessions.get(asked.id).state === 'complete') this.#readAheadSoon(asked);
    return waveforms;
  }

  #readAheadSoon(asked: LeadsAsked): void {
    const { stretch } = asked;
    const pageSeconds = stretch.endSeconds - stretch.startSeconds;
    const around = (pages: number): Stretch => widened(stretch, Math.min(MAX_AHEAD_SECONDS, pages * pageSeconds));
    const readAhead = (): void => {
      try {
        if (!this.#find(asked, around(1))) this.#make(asked, around(2));
      } catch {
        // Its set has gone. Whoever asks for it next is told.
      }
    };
    const isCancelled = asked.maternalTimes !== undefined;
    clearTimeout(this.#timers.get(isCancelled));
    this.#timers.set(isCancelled, setTimeout(readAhead, READ_AHEAD_DELAY_MS).unref());
  }

  #basis({ id, channels, maternalTimes }: LeadsAsked, context: Stretch): string {
    return JSON.stringify([id, channels, this.#services.sessions.source(id).sampleCounts, maternalTimes?.(context)]);
  }

  #find(asked: LeadsAsked, stretch: Stretch): Held | undefined {
    const needed = widened(stretch, FILTER_MARGIN_SECONDS);
    return this.#held.findLast(
      ({ context, basis }) =>
        context.startSeconds <= needed.startSeconds &&
        context.endSeconds >= needed.endSeconds &&
        basis === this.#basis(asked, context),
    );
  }

  #make(asked: LeadsAsked, stretch: Stretch): Held {
    const { sessions, dsp } = this.#services;
    const context = asked.maternalTimes ? cancelContext(stretch) : widened(stretch, FILTER_MARGIN_SECONDS);
    const maternalSeconds = asked.maternalTimes?.(context);
    // Sent with the job: were it to ask for them, it would wait behind the screen's other requests.
    const waveforms = readWaveforms(sessions.source(asked.id), asked.channels, context).then((raw) =>
      dsp.ask('annotation.leads', { raw, maternalSeconds }),
    );
    const held = { context, basis: this.#basis(asked, context), waveforms };
    waveforms.catch(() => (this.#held = this.#held.filter((other) => other !== held)));
    this.#held = [...this.#held, held].slice(-STRETCHES_HELD);
    return held;
  }

  #forget(): void {
    this.#held = [];
    for (const timer of this.#timers.values()) clearTimeout(timer);
  }
}
