import { decode } from 'cbor-x/index-no-eval';
import { LINK_ENDED_CODE } from '../../src-dsp/model/sharing.ts';
import type { ViewerAlarm, ViewerFrame } from '../../src-main/ward/sharing/frame.ts';
import { TraceBuffer } from '../bed/trace-buffer.ts';
import { Freshness, STALE_MS } from './freshness.ts';

const CHECK_MS = 250;
/** How long a connection gets to bring its first frame. */
const RETRY_MS = STALE_MS;

/** One bed's frames. Each bed has its own freshness, since one can stall alone. */
export class SharedBed {
  frame: ViewerFrame;
  isFresh = $state(true);
  #buffer = new TraceBuffer();
  traces = $state.raw(this.#buffer.traces);
  freshness = new Freshness();

  constructor(frame: ViewerFrame) {
    this.frame = $state.raw(frame);
  }

  get alarms(): ViewerAlarm[] {
    return this.frame.recording?.alarms ?? this.frame.alarms ?? [];
  }

  take(frame: ViewerFrame): void {
    this.freshness.receive(frame.sentAtMs, Date.now());
    if (frame.recording?.startedAt !== this.frame.recording?.startedAt) this.#buffer = new TraceBuffer();
    if (frame.recording) this.#buffer.add(frame.recording.traces);
    this.traces = this.#buffer.traces;
    this.frame = frame;
  }
}

/** The frames of a shared monitor or ward, and whether they can be believed. */
export class ViewerLink {
  state = $state<'connecting' | 'live' | 'stalled' | 'ended'>('connecting');
  beds = $state.raw<SharedBed[]>([]);
  #socket?: WebSocket;
  #triedAtMs = 0;

  constructor() {
    this.#connect();
    setInterval(() => this.#check(), CHECK_MS);
    // A phone stops timers while it sleeps: the old numbers must not show for a moment as it wakes.
    document.addEventListener('visibilitychange', () => this.#check());
  }

  #connect(): void {
    this.#socket?.close();
    const socket = new WebSocket(`${location.origin.replace('http', 'ws')}${location.pathname}feed`);
    socket.binaryType = 'arraybuffer';
    socket.onmessage = ({ data }) => this.#receive(decode(new Uint8Array(data)));
    socket.onclose = ({ code }) => {
      if (code === LINK_ENDED_CODE) this.#end();
    };
    this.#socket = socket;
    for (const bed of this.beds) bed.freshness = new Freshness();
    this.#triedAtMs = Date.now();
  }

  #receive(frame: ViewerFrame): void {
    const { index = 0, bedCount = 1 } = frame.ward ?? {};
    // A removed bed shifts the others, so their strips are fetched again.
    if (bedCount < this.beds.length) {
      this.beds = [];
      return this.#connect();
    }
    if (index === this.beds.length) this.beds = [...this.beds, new SharedBed(frame)];
    this.beds.at(index)?.take(frame);
    this.#check();
  }

  #check(): void {
    if (this.state === 'ended') return;
    const isOverdue = Math.abs(Date.now() - this.#triedAtMs) > RETRY_MS;
    for (const bed of this.beds) bed.isFresh = bed.freshness.isFresh(Date.now());
    if (this.beds.some(({ isFresh }) => isFresh)) this.state = 'live';
    else if (this.beds.length || isOverdue) this.state = 'stalled';
    if (this.state === 'stalled' && isOverdue) this.#connect();
  }

  #end(): void {
    this.state = 'ended';
    this.beds = [];
  }
}
