import {
  BAUD_RATES,
  type DeviceChannel,
  type DeviceSettings,
  PROTOCOL_IDS,
  type ProtocolId,
} from '../../src-dsp/devices/device.ts';
import type { Fault } from '../../src-dsp/model/fault.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { BlockBuilder, type SampleBlock } from './blocks.ts';
import { steadyClock } from './clock.ts';
import { Connection } from './connection.ts';
import type { Decoder, Layout, Packet } from './protocols/protocol.ts';
import { PROTOCOLS } from './protocols.ts';
import { isRateWrong, wrongRateFault } from './rate-faults.ts';
import type { Arrival } from './recogniser.ts';
import { Search, silenceFault } from './search.ts';
import { Settling } from './settling.ts';
import { Timeline } from './timeline.ts';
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

/** What follows from knowing the device's channels and rates. */
interface Flow {
  layout: Layout;
  channels: DeviceChannel[];
  rates: number[];
  timeline: Timeline;
  builder: BlockBuilder;
}

/** Of silence: when the user is told, when a device that takes commands gets them again, when the port is reopened. */
const SILENCE_SECONDS = { fault: 2, commands: 1.5, reopen: 5 };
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
  #refusal?: Fault;
  #wrongRate?: Fault;
  #rateRatio?: number;

  constructor(settings: DeviceSettings, { open, isSerial, protocol }: LinkSource) {
    this.#given = settings;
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
  get device(): { name: string; channels: DeviceChannel[] } | undefined {
    return this.#flow && { name: this.#flow.layout.deviceName, channels: this.#flow.channels };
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
    return [this.#stoppage(), this.#wrongRate].filter((fault) => fault !== undefined);
  }

  /** Gives the samples that have come since the last call, and tends the link. Call it several times a second. */
  poll(): SampleBlock[] {
    const now = this.#clock();
    this.#pass(Math.min(now - this.#polledAt, MAX_POLL_SECONDS));
    this.#polledAt = now;
    if (!this.#flow) this.#settle();
    if (!this.#flow) return [];
    this.#checkRates(this.#flow);
    return this.#flow.builder.build(this.#flow.timeline.take(now));
  }

  /** Settles the rate on what has come so far, so that the next `poll` gives the samples that waited for it. */
  stopMeasuring(): void {
    if (!this.#flow) this.#settle(true);
  }

  /** Gives the samples that were still held. */
  drain(): SampleBlock[] {
    return this.#flow?.builder.build(this.#flow.timeline.take(Infinity)) ?? [];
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
    if (this.#protocol && this.#settling.arrivals.length === 0 && !this.#flow) this.#command();
  }

  #receive(bytes: Buffer): void {
    const seconds = this.#clock();
    if (this.#decoder) return this.#decoder.push(bytes).forEach((packet) => this.#accept({ packet, seconds }));
    const found = this.#search.push(bytes, seconds);
    if (!found) return;
    const needsCommands = this.#protocol === undefined && this.#secondsSinceCommands > SILENCE_SECONDS.commands;
    this.#protocol = found.protocol;
    this.#decoder = found.decoder;
    if (needsCommands) this.#command();
    for (const arrival of found.arrivals) this.#accept(arrival);
  }

  #accept(arrival: Arrival): void {
    const { packet, seconds } = arrival;
    this.#silentSeconds = 0;
    if (!this.#flow) {
      const hadSamples = this.#settling.arrivals.length > 0;
      // Damage to what has been discarded is no loss.
      if (this.#settling.add(arrival, this.#isObeying) && hadSamples && this.#decoder) this.#decoder.badFrames = 0;
      return;
    }
    this.#refusal = this.#isSameDevice(packet, this.#flow)
      ? undefined
      : deviceFault(
          'Another device',
          'The device now has other channels or rates. Restore it, or stop and start a new recording.',
        );
    if (this.#refusal) return;
    if (this.#isReturning) this.#reconnections++;
    this.#isReturning = false;
    if (packet.stream === 0) this.#offElectrodes = packet.offElectrodes ?? 0;
    this.#flow.timeline.place(packet, seconds);
  }

  #isSameDevice({ layout }: Packet, flow: Flow): boolean {
    if (layout !== flow.layout && JSON.stringify(layout) === JSON.stringify(flow.layout)) flow.layout = layout;
    return layout === flow.layout;
  }

  #pass(seconds: number): void {
    this.#silentSeconds += seconds;
    this.#secondsSinceCommands += seconds;
    if (!this.#connection.isOpen || this.hasEnded) return;
    this.#secondsSinceOpen += seconds;
    if (!this.#decoder && this.#search.wait(seconds)) {
      this.#connection.setBaud(this.#search.baud ?? BAUD_RATES[0]);
      this.#secondsSinceCommands = Infinity;
      return;
    }
    if (Math.min(this.#silentSeconds, this.#secondsSinceCommands) > SILENCE_SECONDS.commands) this.#command();
    if (Math.min(this.#silentSeconds, this.#secondsSinceOpen) > SILENCE_SECONDS.reopen && this.#decoder)
      this.#connection.reopen();
  }

  /** An unknown device that says nothing may be one that waits for commands. */
  #command(): void {
    const rateHz = this.#flow?.rates[0] ?? this.#given.rateHz;
    const commands = (this.#protocol ? [this.#protocol] : PROTOCOL_IDS).map(
      (id) => PROTOCOLS[id].startCommands?.({ ...this.#given, rateHz }) ?? '',
    );
    if (commands.every((text) => text === '')) return;
    this.#connection.write(commands.join(''));
    this.#secondsSinceCommands = 0;
  }

  get #isObeying(): boolean {
    const takesCommands = this.#protocol !== undefined && PROTOCOLS[this.#protocol].startCommands !== undefined;
    return takesCommands && this.#secondsSinceCommands < COMMAND_SECONDS;
  }

  #settle(isEnding = false): void {
    const { arrivals } = this.#settling;
    if (arrivals.length === 0 || (this.#isObeying && !isEnding)) return;
    const { port, rateHz, speed = 1 } = this.#given;
    const hasStopped = isEnding || !this.#connection.isOpen || this.#silentSeconds > SILENCE_SECONDS.commands;
    let rates: number[] | undefined;
    try {
      rates = this.#settling.rates({ rateHz: port ? rateHz : undefined, speed }, hasStopped);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#refusal = deviceFault('Unknown sample rate', error.message);
    }
    if (!rates) return;
    const { layout } = arrivals[0].packet;
    const streams = layout.streams.map(({ channels }, s) => ({ rateHz: rates[s], width: channels.length }));
    const channels = layout.streams.flatMap((stream, s) =>
      stream.channels.map((channel) => ({ ...channel, rateHz: rates[s] })),
    );
    this.#flow = {
      layout,
      channels,
      rates,
      timeline: new Timeline(streams, speed),
      builder: new BlockBuilder(streams),
    };
    for (const arrival of arrivals.splice(0)) this.#accept(arrival);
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
    if (this.#silentSeconds < SILENCE_SECONDS.fault || this.hasEnded) return this.#refusal;
    return silenceFault('The device has stopped sending samples. Check its cable, power and Wi-Fi.');
  }
}
