import type { DeviceSettings } from '../../src-dsp/devices/device.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { MAX_ECG_RATE_HZ } from '../../src-dsp/model/limits.ts';
import { clamp } from '../../src-dsp/signal/statistics.ts';
import { PaceMeter } from './pace-meter.ts';
import type { Arrival } from './recogniser.ts';

/** Rates that converters and sketches really use. A measurement near one is taken to be that one. */
const USUAL_RATES_HZ = [
  10,
  20,
  25,
  50,
  100,
  125,
  128,
  200,
  250,
  256,
  320,
  360,
  400,
  500,
  512,
  1600 / 3,
  640,
  6400 / 9,
  800,
  2560 / 3,
  1000,
  1024,
  3200 / 3,
  2000,
  2048,
  4000,
];
const USUAL_RATE_TOLERANCE = 0.01;
/** Bounds what is held of a stream too fast, or too broken, to measure. */
const MAX_HELD_PACKETS = 10 * MAX_ECG_RATE_HZ;
/** The measurement goes on until its quartiles lie this near each other, or for this long. */
const MAX_SPREAD = 0.01;
const GIVE_UP_SECONDS = 12;
/** Too short to measure anything. */
const BRIEF_SECONDS = 0.5;

export function nearestUsualRate(measuredHz: number): number {
  const error = (rateHz: number): number => Math.abs(rateHz / measuredHz - 1);
  const nearest = USUAL_RATES_HZ.reduce((best, rateHz) => (error(rateHz) < error(best) ? rateHz : best));
  return error(nearest) <= USUAL_RATE_TOLERANCE ? nearest : Number(measuredHz.toPrecision(4));
}

/** Holds a device's first packets until their rate is known. */
export class Settling {
  arrivals: Arrival[] = [];
  readonly #meter = new PaceMeter();
  #sampleCount = 0;

  /** True where this packet is now the first. `isObeying` means that the device has just been sent commands. */
  add(arrival: Arrival, isObeying: boolean): boolean {
    const last = this.arrivals.at(-1)?.packet;
    // What a board sent before it obeyed the start-up commands was taken with unknown settings.
    const isSetUpAnew = isObeying && last?.run !== arrival.packet.run;
    if (isSetUpAnew || last?.layout !== arrival.packet.layout) this.arrivals = [];
    if (this.arrivals.length < MAX_HELD_PACKETS) this.arrivals.push(arrival);
    this.#sampleCount += 1 + (arrival.packet.lostBefore ?? 0);
    this.#meter.note(arrival.seconds, this.#sampleCount);
    return this.arrivals.length === 1;
  }

  /**
   * The rate of each stream, or undefined while it is being measured. A rate that the user gives is the first
   * stream's, and scales the others, which share its clock.
   */
  rates(
    { rateHz: givenHz, speed = 1 }: Pick<DeviceSettings, 'rateHz' | 'speed'>,
    hasStopped: boolean,
  ): number[] | undefined {
    const statedHz = this.arrivals[0].packet.layout.streams[0].rateHz;
    const firstHz = givenHz ?? this.#byDeviceClock() ?? statedHz ?? this.#measure(speed, hasStopped);
    return firstHz === undefined ? undefined : this.#scaled(firstHz);
  }

  /** The best that can be said of the rates so far. */
  guess({ rateHz: givenHz, speed = 1 }: Pick<DeviceSettings, 'rateHz' | 'speed'>): number[] {
    if (givenHz) return this.#scaled(givenHz);
    const [first, last] = [this.arrivals[0], this.arrivals[this.arrivals.length - 1]];
    const [{ rateHz, likelyRateHz }] = first.packet.layout.streams;
    const meanHz = (this.arrivals.length - 1) / (last.seconds - first.seconds);
    const measuredHz = nearestUsualRate(clamp((this.#meter.peek() ?? (meanHz || 1)) / speed, 1, MAX_ECG_RATE_HZ));
    const isBrief = last.seconds - first.seconds < BRIEF_SECONDS;
    return this.#scaled(this.#byDeviceClock() ?? rateHz ?? (isBrief ? likelyRateHz : undefined) ?? measuredHz);
  }

  #scaled(firstHz: number): number[] {
    const { streams } = this.arrivals[0].packet.layout;
    const statedHz = streams[0].rateHz;
    return streams.map(({ rateHz }) =>
      rateHz && statedHz && rateHz !== statedHz ? rateHz * (firstHz / statedHz) : firstHz,
    );
  }

  /** A board that ignores its start-up commands runs at a rate of its own, which its time stamps show. */
  #byDeviceClock(): number | undefined {
    const [first, last] = [this.arrivals[0].packet, this.arrivals[this.arrivals.length - 1].packet];
    if (first.microseconds === undefined || last.microseconds === undefined || first.run !== last.run) return undefined;
    const sampleCount = (Number(last.counter) - Number(first.counter)) >>> 0;
    const rateHz = nearestUsualRate((sampleCount * 1e6) / ((last.microseconds - first.microseconds) >>> 0));
    return USUAL_RATES_HZ.includes(rateHz) ? rateHz : undefined;
  }

  /** A device that stops before it is measured is judged on what there is, so that its samples are kept. */
  #measure(speed: number, hasStopped: boolean): number | undefined {
    const [first, last] = [this.arrivals[0], this.arrivals[this.arrivals.length - 1]];
    const isOver =
      hasStopped || last.seconds - first.seconds > GIVE_UP_SECONDS || this.arrivals.length >= MAX_HELD_PACKETS;
    const pace = this.#meter.measure(isOver);
    if (!isOver && (!pace || pace.high - pace.low > MAX_SPREAD * pace.median)) return undefined;
    if (pace && pace.median / speed <= MAX_ECG_RATE_HZ) return nearestUsualRate(pace.median / speed);
    const { likelyRateHz } = first.packet.layout.streams[0];
    if (likelyRateHz) return likelyRateHz;
    throw new InputError('The samples came too briefly or too unevenly for their rate to be measured. State the rate.');
  }
}
