import type { DeviceNote } from '../common/protocol.ts';
import { CHANNELS, isMoving, type Oximetry, sensorsOf, statusOf } from './channels.ts';
import { BLOCK_SAMPLES, COUNTS_PER_BPM, STATUS } from './ctg-block.ts';

const NO_RATE = [0, 0xffff];
/** Its letter and four 16-bit values. */
const PRESSURE_BLOCK_BYTES = 9;
const TEMPERATURE = { zeroCelsius: 25, countsPerCelsius: 10 };
/** SpO2 and temperature may come every second. They are noted when they have moved by this much, or after this long. */
const WORTH_NOTING = { spo2: 2, celsius: 0.2, seconds: 300 };
/** Movement after this long without any is a new one. */
const STILL_SECONDS = 10;

export const printable = (bytes: Buffer): string =>
  bytes
    .toString('latin1')
    .replace(/\p{Cc}+/gu, ' ')
    .trim();

const note = (text: string): DeviceNote => ({ kind: 'note', text });
const pulseCount = (word: number): number | undefined => (NO_RATE.includes(word) ? undefined : word);
const withPulse = (text: string, count?: number): DeviceNote => ({
  kind: 'vitals',
  text: count ? `${text}, pulse ${count / COUNTS_PER_BPM}` : text,
});

export function oximetryOf(block: Buffer): Oximetry {
  return block.length < 4 ? {} : { spo2: block[1] || undefined, pulse: pulseCount(block.readUInt16BE(2)) };
}

/** Puts into words what a monitor reports beside its traces. */
export class Notes {
  /** Counted in C blocks. */
  #seconds = 0;
  #movedSeconds = -Infinity;
  #last?: { sensors: (string | null)[]; status: number };
  readonly #noted = new Map<string, { value: number; seconds: number }>();

  ofTraces(block: Buffer): DeviceNote[] {
    const notes: DeviceNote[] = [];
    const [last, sensors, status] = [this.#last, sensorsOf(block), statusOf(block)];
    this.#last = { sensors, status };
    this.#seconds++;
    const changes = sensors.flatMap((name, c) =>
      last && name !== last.sensors[c] ? `${CHANNELS[c].label} ${name ? `from ${name}` : 'unplugged'}` : [],
    );
    if (changes.length) notes.push(note(changes.join(', ')));
    if ((status ^ (last?.status ?? 0)) & STATUS.twinOffset)
      notes.push(note(`Twin offset of 20 bpm ${status & STATUS.twinOffset ? 'on' : 'off'}`));
    if (Array.from({ length: BLOCK_SAMPLES }, (_, i) => isMoving(block, i)).includes(true)) {
      if (this.#seconds - this.#movedSeconds > STILL_SECONDS) notes.push({ kind: 'movement', text: 'by the monitor' });
      this.#movedSeconds = this.#seconds;
    }
    return notes;
  }

  /** Undefined for a block that is unknown, too short, or unchanged. */
  ofOther(block: Buffer): DeviceNote | undefined {
    switch (String.fromCharCode(block[0])) {
      case 'M':
        return block.toString('latin1') === 'MM' ? note('Marker pressed') : undefined;
      case 'N': {
        const textAt = 2 + block[1];
        // A length that leaves no text is taken for the text's first letter.
        const parts = textAt < block.length ? [block.subarray(2, textAt), block.subarray(textAt)] : [block.subarray(1)];
        const text = parts.map(printable).filter(Boolean).join(': ');
        return text ? note(text) : undefined;
      }
      case 'F':
        return note(`Monitor fault ${printable(block.subarray(1))}`);
      case 'P': {
        if (block.length < PRESSURE_BLOCK_BYTES) return undefined;
        const [systolic, diastolic, mean, pulse] = [1, 3, 5, 7].map((at) => block.readUInt16BE(at));
        return withPulse(`BP ${systolic}/${diastolic} (mean ${mean})`, pulseCount(pulse));
      }
      case 'T': {
        const celsius = TEMPERATURE.zeroCelsius + block[1] / TEMPERATURE.countsPerCelsius;
        return block[1] && this.#isNews('celsius', celsius) ? withPulse(`${celsius.toFixed(1)} °C`) : undefined;
      }
      case 'S': {
        const { spo2, pulse } = oximetryOf(block);
        return spo2 && this.#isNews('spo2', spo2 / 2) ? withPulse(`SpO2 ${spo2 / 2} %`, pulse) : undefined;
      }
    }
    return undefined;
  }

  #isNews(sign: 'spo2' | 'celsius', value: number): boolean {
    const noted = this.#noted.get(sign);
    const isSame = noted && Number(Math.abs(value - noted.value).toFixed(1)) < WORTH_NOTING[sign];
    if (isSame && this.#seconds - noted.seconds < WORTH_NOTING.seconds) return false;
    this.#noted.set(sign, { value, seconds: this.#seconds });
    return true;
  }
}
