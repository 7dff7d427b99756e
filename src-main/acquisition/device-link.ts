import { BAUD_RATES, type DeviceChannel, type DeviceSettings } from '../../src-dsp/devices/device.ts';
import type { Fault } from '../../src-dsp/model/fault.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import type { SampleBlock } from './blocks.ts';
import { steadyClock } from './clock.ts';
import { Connection } from './connection.ts';
import { Flow, type TimedNote } from './flow.ts';
import type { Decoder } from './protocols/common/protocol.ts';
import { type ProtocolId, PROTOCOLS } from './protocols.ts';
import { isRateWrong, wrongRateFault } from './rate-faults.ts';
import type { Arrival, Recognised } from './recogniser.ts';
import { Search, silenceFault } from './search.ts';
import { Settling } from './settling.ts';
import type { OpenPort } from './transports/port.ts';

export interface LinkCounts {
  badFrames: number;
  junkBytes: number;
  gaps: number;
  gapSeconds: number;
  reconnections: number;
}

export interface LinkSource {
  open: OpenPort;
  isSerial: boolean;
  /** Found from the bytes where absent. */
  protocol?: ProtocolId;
}

/** Samples that wait for their rate or for the device to obey, as well as they can be placed so far. */
export interface HeldSamples {
  device: DeviceFacts;
  blocks: SampleBlock[];
}

export interface DeviceFacts {
  name: string;
  channels: DeviceChannel[];
  remarks: string[];
  isSimulated: boolean;
}

/**
 * Of silence: when the user is told, when a device that takes commands gets them again, and when the port is reopened.
 * Reopening a serial port resets the board, which must then have time to boot and to join its Wi-Fi.
 */
const SILENCE_SECONDS = { fault: 2, commands: 1.5, reopen: 5, reopenSerial: 30 };
/** A board that the opening of its port has reset is usually sending again by then. */
const BOOT_SECONDS = 6;
/** A board has obeyed its start-up commands by then. */
const COMMAND_SECONDS = 1;
/** While the computer itself stalls, bytes wait unread: no more of such a spell than this counts as silence. */
const MAX_POLL_SECONDS = 0.25;
/** A slower stream has too few samples to time. */
const MIN_TIMED_RATE_HZ = 20;

const deviceFault = (title: string, message: string): Fault => ({ kind: 'device', severity: 'alarm', title, message });

/** One device, from its port's bytes to blocks of samples on a timeline. It finds the device again by itself. */
export class DeviceLink {
  readonly #given: DeviceSettings;
  readonly #isSerial: boolean;
  readonly #clock = steadyClock();
  readonly #connection: Connection;
  readonly #search: Search;
  readonly #settling = new Settling();
  #protocol?: ProtocolId;
  #decoder?: Decoder;
  #flow?: Flow;
  #polledAt = this.#clock();
  #silentSeconds = 0;
  #secondsSinceCommands = Infinity;
  #secondsSinceOpen = 0;
  #isReturning = false;
  #reconnections = 0;
  #offElectrodes = 0;
  #sensors: (string | null)[] = [];
  #refusal?: Fault;
  #wrongRate?: Fault;
  #rateRatio?: number;

  constructor(settings: DeviceSettings, { open, isSerial, protocol }: LinkSource) {
    this.#given = settings;
    this.#isSerial = isSerial;
    this.#protocol = protocol;
    this.#search = new Search(settings, protocol, isSerial);
    this.#connection = new Connection(open, this.#search.baud ?? BAUD_RATES[0], {
      onOpen: () => this.#opened(),
      onData: (bytes) => this.#receive(bytes),
    });
  }

  /** With what the search has found. */
  get settings(): DeviceSettings {
    const device = this.#given.device === 'auto' ? (this.#protocol ?? 'auto') : this.#given.device;
    return { ...this.#given, device, baud: this.#search.baud };
  }

  /** Undefined until the samples' meaning and rates are known. */
  get device(): DeviceFacts | undefined {
    return this.#flow && this.#factsOf(this.#flow);
  }

  /** Undefined where there are none. */
  get held(): HeldSamples | undefined {
    const { arrivals } = this.#settling;
    if (this.#flow || arrivals.length === 0) return undefined;
    const flow = new Flow(arrivals[0].packet.layout, this.#settling.guess(this.#pace), this.#pace);
    for (const { packet, seconds } of arrivals) flow.timeline.place(packet, seconds);
    return { device: this.#factsOf(flow), blocks: flow.take(Infinity) };
  }

  /** The transducer behind each of the first channels, null where none is plugged in. Empty where the device cannot say. */
  get sensors(): (string | null)[] {
    return this.#sensors;
  }

  get electrodes(): { name: string; isOff: boolean }[] {
    return (
      this.#flow?.layout.electrodes.map((name, bit) => ({ name, isOff: ((this.#offElectrodes >>> bit) & 1) === 1 })) ??
      []
    );
  }

  get hasEnded(): boolean {
    return this.#connection.hasEnded;
  }

  /** The time on the timeline that the device should have reached. */
  get nowSeconds(): number {
    return this.#flow?.timeline.secondsAt(this.#clock()) ?? 0;
  }

  /** Old samples are coming, and have yet to catch up with the clock. */
  get isDraining(): boolean {
    return this.#flow?.timeline.isDraining ?? false;
  }

  /** The first stream's true rate over its stated one. */
  get rateRatio(): number | undefined {
    return this.#rateRatio;
  }

  get counts(): LinkCounts {
    return {
      badFrames: this.#decoder?.badFrames ?? 0,
      junkBytes: this.#decoder?.junkBytes ?? 0,
      gaps: this.#flow?.timeline.gapCount ?? 0,
      gapSeconds: this.#flow?.timeline.gapSeconds ?? 0,
      reconnections: this.#reconnections,
    };
  }

  get faults(): Fault[] {
    const stoppage = this.#stoppage();
    const reported = stoppage ? [stoppage] : (this.#decoder?.faults ?? []);
    return this.#wrongRate ? [...reported, this.#wrongRate] : reported;
  }

  /** Gives the samples that have come since the last call, and checks the link. Call it several times a second. */
  poll(): SampleBlock[] {
    const now = this.#clock();
    this.#pass(Math.min(now - this.#polledAt, MAX_POLL_SECONDS));
    this.#polledAt = now;
    if (!this.#flow) this.#settle();
    if (!this.#flow) return [];
    this.#checkRates(this.#flow);
    return this.#flow.take(now);
  }

  /** What the device has reported for the strip, up to the samples that have been given. */
  takeNotes(): TimedNote[] {
    return this.#flow?.notes.splice(0) ?? [];
  }

  /** Settles the rate on what has come so far, so that the next `poll` gives the samples that waited for it. */
  stopMeasuring(): void {
    if (!this.#flow) this.#settle(true);
  }

  /** Gives the samples that were still held. */
  drain(): SampleBlock[] {
    return this.#flow?.take(Infinity) ?? [];
  }

  close(): Promise<void> {
    return this.#connection.close();
  }

  #opened(): void {
    this.#secondsSinceOpen = 0;
    this.#decoder?.interrupt();
    this.#flow?.timeline.interrupt();
    this.#isReturning = this.#flow !== undefined;
    // A board that was only cut off is still counting, and commands would restart its counter.
    this.#secondsSinceCommands = this.#flow ? 0 : Infinity;
    if (this.#protocol && this.#settling.arrivals.length === 0 && !this.#flow) this.#wake();
  }

  #receive(bytes: Buffer): void {
    const seconds = this.#clock();
    if (this.#decoder) this.#decoder.push(bytes).forEach((packet) => this.#accept({ packet, seconds }));
    else this.#adopt(this.#search.push(bytes, seconds));
    this.#speak();
  }

  #adopt(found: Recognised | undefined): void {
    if (!found) return;
    this.#protocol = found.protocol;
    this.#decoder = found.decoder;
    if (!found.decoder.dialogue.hasSpoken) this.#wake();
    this.#speak();
    for (const arrival of found.arrivals) this.#accept(arrival);
  }

  #accept(arrival: Arrival): void {
    const { packet, seconds } = arrival;
    if (packet.counts.length > 0) this.#silentSeconds = 0;
    if (!this.#flow) {
      const hadSamples = this.#settling.arrivals.length > 0;
      // Damage to what has been discarded is no loss.
      if (this.#settling.add(arrival, this.#isObeying) && hadSamples && this.#decoder) this.#decoder.badFrames = 0;
      return;
    }
    this.#refusal = this.#flow.isOf(packet.layout)
      ? undefined
      : deviceFault(
          'Another device',
          'The device now has other channels or rates. Restore it, or stop and start a new recording.',
        );
    if (this.#refusal) return;
    if (this.#isReturning) this.#reconnections++;
    this.#isReturning = false;
    if (packet.stream === 0) this.#offElectrodes = packet.offElectrodes ?? 0;
    this.#sensors = packet.sensors ?? this.#sensors;
    this.#flow.timeline.place(packet, seconds);
  }

  #pass(seconds: number): void {
    this.#silentSeconds += seconds;
    this.#secondsSinceCommands += seconds;
    for (const { dialogue } of this.#speakers) dialogue.pass(seconds);
    if (!this.#connection.isOpen || this.hasEnded) return;
    this.#secondsSinceOpen += seconds;
    if (!this.#decoder && this.#search.wait(seconds)) {
      this.#connection.setBaud(this.#search.baud ?? BAUD_RATES[0]);
      this.#secondsSinceCommands = Infinity;
      return;
    }
    this.#speak();
    if (Math.min(this.#silentSeconds, this.#secondsSinceCommands) > SILENCE_SECONDS.commands) this.#wake();
    const reopenSeconds = this.#isSerial ? SILENCE_SECONDS.reopenSerial : SILENCE_SECONDS.reopen;
    if (Math.min(this.#silentSeconds, this.#secondsSinceOpen) > reopenSeconds && this.#decoder)
      this.#connection.reopen();
  }

  /** An unknown device that says nothing may be one that waits for commands. */
  get #speakers(): Decoder[] {
    return this.#decoder ? [this.#decoder] : this.#search.speakers;
  }

  #wake(): void {
    for (const decoder of this.#speakers) decoder.wake?.();
    this.#speak();
  }

  #speak(): void {
    const commands = Buffer.concat(this.#speakers.map(({ dialogue }) => dialogue.takeUnsent()));
    if (commands.length === 0) return;
    this.#connection.write(commands);
    this.#secondsSinceCommands = 0;
  }

  get #isObeying(): boolean {
    const decoder = this.#decoder;
    return decoder?.wake !== undefined && (decoder.dialogue.isWaiting || this.#secondsSinceCommands < COMMAND_SECONDS);
  }

  get #pace(): { rateHz?: number; speed?: number; blockSeconds?: number } {
    const { port, rateHz, speed } = this.#given;
    const protocol = this.#protocol && PROTOCOLS[this.#protocol];
    const isRateUsed = port && protocol?.settings.includes('rateHz');
    return { rateHz: isRateUsed ? rateHz : undefined, speed, blockSeconds: protocol?.blockSeconds };
  }

  #settle(isEnding = false): void {
    const { arrivals } = this.#settling;
    if (arrivals.length === 0 || (this.#isObeying && !isEnding)) return;
    // A board that the opening of its port has reset sends a few samples, and then none while it boots.
    const mayBeBooting = this.#isSerial && this.#secondsSinceOpen < BOOT_SECONDS;
    const isSilent = this.#silentSeconds > SILENCE_SECONDS.commands && !mayBeBooting;
    let rates: number[] | undefined;
    try {
      rates = this.#settling.rates(this.#pace, isEnding || !this.#connection.isOpen || isSilent);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#refusal = deviceFault('Unknown sample rate', error.message);
    }
    if (!rates) return;
    this.#flow = new Flow(arrivals[0].packet.layout, rates, this.#pace);
    for (const arrival of arrivals.splice(0)) this.#accept(arrival);
  }

  #factsOf({ layout, channels }: Flow): DeviceFacts {
    const { remarks = [], isSimulated = false } = this.#decoder ?? {};
    return { name: layout.deviceName, channels, remarks, isSimulated };
  }

  #checkRates({ timeline, layout, rates }: Flow): void {
    const paces = timeline.measure();
    this.#rateRatio = paces[0]?.median;
    // A replay has no clock of its own to be wrong.
    if (!this.#given.port) return;
    const stream = paces.findIndex(
      (pace, s) => pace && rates[s] >= MIN_TIMED_RATE_HZ && isRateWrong(pace, this.#wrongRate !== undefined),
    );
    const pace = paces[stream];
    this.#wrongRate = pace && wrongRateFault(layout.streams[stream].channels[0].label, rates[stream], pace.median);
  }

  /** Why no samples come, if none do. */
  #stoppage(): Fault | undefined {
    if (this.#refusal && !this.#flow) return this.#refusal;
    const { problem } = this.#connection;
    if (problem) return { kind: 'disconnected', severity: 'alarm', title: 'Device disconnected', message: problem };
    const complaint = this.#decoder?.complaint ?? this.#search.complaint;
    if (complaint) return deviceFault('Device fault', `The device reports a fault. ${complaint}`);
    if (!this.#decoder) return this.#search.fault;
    const isStarting = !this.#flow && this.#secondsSinceOpen < BOOT_SECONDS;
    const allowedSeconds = SILENCE_SECONDS.fault + (this.#pace.blockSeconds ?? 0);
    if (this.#silentSeconds < allowedSeconds || isStarting || this.hasEnded) return this.#refusal;
    return silenceFault('The device has stopped sending samples. Check its cable, power and Wi-Fi.');
  }
}
