import { BAUD_RATES, DEVICE_TITLES, type DeviceSettings, type ProtocolId } from '../../src-dsp/devices/device.ts';
import type { Fault } from '../../src-dsp/model/fault.ts';
import { type Recognised, Recogniser } from './recogniser.ts';

/** Long enough to see a descriptor, which comes once a second. */
const SECONDS_PER_BAUD = 1.3;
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

/** Looks for the protocol and the baud rate of whatever is on a newly opened port. */
export class Search {
  readonly #settings: DeviceSettings;
  readonly #wanted?: ProtocolId;
  readonly #bauds: readonly number[];
  #recogniser: Recogniser;
  #tries = 0;
  #seconds = 0;
  #secondsAtBaud = 0;
  #hasHeard = false;

  /** `isSerial` is false where the baud rate means nothing. */
  constructor(settings: DeviceSettings, wanted: ProtocolId | undefined, isSerial: boolean) {
    this.#settings = settings;
    this.#wanted = wanted;
    const usual = wanted === 'openview' || wanted === 'text' ? [115_200, ...BAUD_RATES] : BAUD_RATES;
    this.#bauds = !isSerial ? [] : settings.baud ? [settings.baud] : [...new Set(usual)];
    this.#recogniser = new Recogniser(settings, wanted);
  }

  get baud(): number | undefined {
    return this.#bauds[this.#tries % this.#bauds.length];
  }

  get complaint(): string {
    return this.#recogniser.complaint;
  }

  push(bytes: Buffer, seconds: number): Recognised | undefined {
    this.#hasHeard = true;
    return this.#recogniser.push(bytes, seconds);
  }

  /** Lets time pass with the port open. True where the next baud rate is to be tried. */
  wait(seconds: number): boolean {
    this.#seconds += seconds;
    this.#secondsAtBaud += seconds;
    const isUnderstood = this.#recogniser.other !== undefined || this.complaint !== '';
    // A wrong rate turns bytes into other bytes, so silence is no reason to move on, unless commands went unheard.
    const mayBeWrong = this.#hasHeard || (this.#wanted ?? 'ads1298') === 'ads1298';
    const isDue = this.#secondsAtBaud >= (this.#tries === 0 ? BOOT_SECONDS : SECONDS_PER_BAUD);
    if (!isDue || isUnderstood || !mayBeWrong || this.#bauds.length < 2) return false;
    this.#tries++;
    this.#secondsAtBaud = 0;
    this.#recogniser = new Recogniser(this.#settings, this.#wanted);
    return true;
  }

  /** Undefined while there is still hope. The search goes on all the same. */
  get fault(): Fault | undefined {
    const { port } = this.#settings;
    const { other } = this.#recogniser;
    if (other)
      return silenceFault(`${port}: this device speaks "${other}" (${DEVICE_TITLES[other]}). Choose that instead.`);
    if (this.#seconds < PATIENCE_SECONDS) return undefined;
    if (!this.#hasHeard) {
      return silenceFault(
        `${port}: the port is open but silent. Check that this is the right port and that the firmware is running.`,
      );
    }
    if (this.#bauds.length > 1 && this.#tries < this.#bauds.length) return undefined;
    const hint =
      this.#bauds.length === 1
        ? ` at ${this.baud} baud. The baud rate is probably wrong: leave it to be found`
        : `${this.#bauds.length ? ' at any usual baud rate' : ''}. Check the device's firmware`;
    return silenceFault(`${port}: bytes arrive, but no samples can be read from them${hint}.`);
  }
}
