import { BAUD_RATES, type DeviceSettings } from '../../src-dsp/devices/device.ts';
import type { Fault } from '../../src-dsp/model/fault.ts';
import type { Decoder } from './protocols/common/protocol.ts';
import { type ProtocolId, PROTOCOLS } from './protocols.ts';
import { type Recognised, Recogniser } from './recogniser.ts';

/** Long enough to see a descriptor, which comes once a second. */
const SECONDS_PER_BAUD = 1.3;
/** Up to this baud rate, a question and its answer take longer by so much. */
const SLOW = { baud: 4800, extraSeconds: 0.5 };
/** A board that is reset by the opening of its port needs this long to start. */
const BOOT_SECONDS = 2.5;
/** After this long with nothing understood, the user is told. */
const PATIENCE_SECONDS = 6;

export const silenceFault = (message: string): Fault => ({
  kind: 'no-data',
  severity: 'alarm',
  title: 'No data from the device',
  message,
});

const usualBauds = (id: ProtocolId): number[] => PROTOCOLS[id].bauds.slice(0, PROTOCOLS[id].usualBaudCount ?? 1);

/** Looks for the protocol and the baud rate of whatever is on a newly opened port. */
export class Search {
  /** Undefined where it means nothing. */
  baud?: number;
  readonly #settings: DeviceSettings;
  readonly #wanted?: ProtocolId;
  readonly #bauds: readonly number[];
  /** Those at which a silent device is likely to be waiting for its commands. */
  readonly #wakingBauds: readonly number[];
  readonly #tried = new Set<number | undefined>();
  #recogniser: Recogniser;
  #untried: number[];
  #seconds = 0;
  #secondsAtBaud = 0;
  #hasHeard = false;

  /** `isSerial` is false where the baud rate means nothing. */
  constructor(settings: DeviceSettings, wanted: ProtocolId | undefined, isSerial: boolean) {
    this.#settings = settings;
    this.#wanted = wanted;
    this.#recogniser = new Recogniser(settings, wanted);
    const waking = this.#recogniser.speakers.flatMap(({ protocol }) => usualBauds(protocol));
    const usual = wanted ? PROTOCOLS[wanted].bauds : [...BAUD_RATES, ...waking];
    this.#bauds = !isSerial ? [] : settings.baud ? [settings.baud] : [...new Set(usual)];
    this.#wakingBauds = this.#bauds.filter((baud) => waking.includes(baud));
    [this.baud, ...this.#untried] = this.#bauds;
  }

  get complaint(): string {
    return this.#recogniser.complaint;
  }

  /** The decoders that may talk to the device now. At one protocol's usual baud rate, the others keep quiet. */
  get speakers(): Decoder[] {
    const { baud = 0 } = this;
    const { speakers } = this.#recogniser;
    if (speakers.length < 2 || this.#bauds.length < 2) return speakers.map(({ decoder }) => decoder);
    const usual = speakers.filter(({ protocol }) => usualBauds(protocol).includes(baud));
    const possible = speakers.filter(({ protocol }) => PROTOCOLS[protocol].bauds.includes(baud));
    return (usual.length ? usual : possible).map(({ decoder }) => decoder);
  }

  push(bytes: Buffer, seconds: number): Recognised | undefined {
    const wasAnswered = this.#recogniser.answered !== undefined;
    this.#hasHeard = true;
    const found = this.#recogniser.push(bytes, seconds);
    if (!wasAnswered && this.#recogniser.answered) this.#seconds = 0;
    return found;
  }

  /** Lets time pass with the port open. True where the next baud rate is to be tried. */
  wait(seconds: number): boolean {
    this.#seconds += seconds;
    this.#secondsAtBaud += seconds;
    const { other, answered } = this.#recogniser;
    const isUnderstood = other !== undefined || answered !== undefined || this.complaint !== '';
    // A wrong rate turns bytes into other bytes, so silence is no reason to move on, unless commands went unheard.
    const mayBeWrong = this.#hasHeard || this.#wakingBauds.length > 0;
    const dueSeconds = SECONDS_PER_BAUD + (Number(this.baud) <= SLOW.baud ? SLOW.extraSeconds : 0);
    const isDue = this.#secondsAtBaud >= (this.#tried.size === 0 ? BOOT_SECONDS : dueSeconds);
    if (!isDue || isUnderstood || !mayBeWrong || this.#bauds.length < 2) return false;
    this.#tried.add(this.baud);
    if (this.#untried.length === 0) this.#untried = [...this.#bauds];
    const waking = this.#hasHeard ? -1 : this.#untried.findIndex((baud) => this.#wakingBauds.includes(baud));
    [this.baud] = this.#untried.splice(Math.max(0, waking), 1);
    this.#secondsAtBaud = 0;
    this.#recogniser = new Recogniser(this.#settings, this.#wanted);
    return true;
  }

  /** Undefined until the search has taken too long. The search goes on all the same. */
  get fault(): Fault | undefined {
    const { port } = this.#settings;
    const { other, answered } = this.#recogniser;
    if (other)
      return silenceFault(`${port}: this device speaks "${other}" (${PROTOCOLS[other].title}). Choose that instead.`);
    if (this.#seconds < PATIENCE_SECONDS) return undefined;
    if (answered) return silenceFault(`${port}: the device answers, but sends no samples. Switch it off and on.`);
    const toTry = this.#hasHeard ? this.#bauds : this.#wakingBauds;
    if (this.#bauds.length > 1 && !toTry.every((baud) => this.#tried.has(baud))) return undefined;
    if (!this.#hasHeard) {
      return silenceFault(
        `${port}: the port is open but silent. Check that this is the right port and that the firmware is running.`,
      );
    }
    const hint =
      this.#bauds.length === 1
        ? ` at ${this.baud} baud. The baud rate is probably wrong: leave it to be found`
        : `${this.#bauds.length ? ' at any usual baud rate' : ''}. Check the device's firmware`;
    return silenceFault(`${port}: bytes arrive, but no samples can be read from them${hint}.`);
  }
}
