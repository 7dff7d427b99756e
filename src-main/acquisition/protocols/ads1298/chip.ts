// TI's ADS1298 and ADS1299 behind the HackEEG firmware. They share a frame, but not their rate and gain codes.
import { clamp } from '../../../../src-dsp/signal/statistics.ts';
import { electrodesOf } from '../common/leads.ts';

/** A record is the firmware's time and count, then the chip's frame. */
export const RECORD = { microseconds: 0, counter: 4, status: 8, channels: 11, bytes: 35 } as const;
export const SAMPLE_BYTES = 3;
/** The top four bits of every status word. */
export const STATUS_MARK = 0xc;
/** As on TI's ECG front-end board. */
export const LEAD_LABELS = ['V6', 'I', 'II', 'V2', 'V3', 'V4', 'V5', 'V1'];
export const DEFAULT_RATE_HZ = 1000;

export interface Chip {
  name: string;
  /** The low five bits of its id register. */
  id: number;
  /** With the reference and gain that `registers` sets. */
  countsPerMicrovolt: number;
  leads: { label: string; electrodes: string[] }[];
  electrodes: string[];
  /** A bit for each of `electrodes`, from the status word's bits for the plus and minus inputs. */
  offElectrodes(plusOff: number, minusOff: number): number;
  registers(rateHz: number): [address: number, value: number][];
}

const SLOWEST_SHIFT = 6;
const HIGH_RESOLUTION = 0x80;
/** Leads I and II have RA on their minus inputs. */
const RIGHT_ARM_INPUTS = 0b110;
const ID_BITS = 0x1f;

const shiftFor = (topRateHz: number, rateHz: number): number => Math.round(Math.log2(topRateHz / rateHz));
const everyChannel = (value: number): [number, number][] => LEAD_LABELS.map((_, c) => [0x05 + c, value]);

export const ADS1298: Chip = {
  name: 'ADS1298',
  id: 0x12,
  countsPerMicrovolt: (6 * 2 ** 23) / 2.4e6,
  leads: LEAD_LABELS.map((label) => ({ label, electrodes: electrodesOf(label) })),
  electrodes: [...LEAD_LABELS.map((label) => electrodesOf(label)[0]), 'RA'],
  offElectrodes: (plusOff, minusOff) =>
    plusOff | (minusOff & ~RIGHT_ARM_INPUTS) | (minusOff & RIGHT_ARM_INPUTS ? 1 << LEAD_LABELS.length : 0),
  registers(rateHz) {
    const shift = Math.max(1, shiftFor(32_000, rateHz));
    return [
      [0x01, shift > SLOWEST_SHIFT ? SLOWEST_SHIFT : HIGH_RESOLUTION | shift], // 250 Hz needs the low-power mode.
      [0x03, 0xcc], // The internal 2.4 V reference, and the driven leg.
      [0x04, 0x03], // Lead-off by a direct current.
      ...everyChannel(0x00), // Gain 6, from the electrodes.
      [0x0d, 0x06], // The driven leg follows LA and LL,
      [0x0e, 0x02], // and RA.
      [0x0f, 0xff], // Lead-off is sensed on every plus input,
      [0x10, 0x02], // and on RA.
      [0x17, 0x02], // Its comparators are on.
      [0x18, 0x0b], // The Wilson point is the mean of RA,
      [0x19, 0xd4], // LA and LL.
    ];
  },
};

const INPUTS = LEAD_LABELS.map((_, c) => `E${c + 1}`);

/** It has no Wilson point, so each channel is its own plus input against its own minus input. */
export const ADS1299: Chip = {
  name: 'ADS1299',
  id: 0x1e,
  countsPerMicrovolt: (24 * 2 ** 23) / 4.5e6,
  leads: INPUTS.map((label) => ({ label, electrodes: [label, `${label} minus`] })),
  electrodes: [...INPUTS, ...INPUTS.map((label) => `${label} minus`)],
  offElectrodes: (plusOff, minusOff) => plusOff | (minusOff << INPUTS.length),
  registers: (rateHz) => [
    [0x01, 0x90 | clamp(shiftFor(16_000, rateHz), 0, SLOWEST_SHIFT)],
    [0x03, 0xec], // The internal 4.5 V reference, and the bias drive.
    [0x04, 0x00], // Lead-off by a direct current of 6 nA.
    ...everyChannel(0x60), // Gain 24, from the electrodes.
    [0x0d, 0x01], // The bias drive follows both inputs of channel 1,
    [0x0e, 0x01], // which every scheme uses.
    [0x0f, 0xff], // Lead-off is sensed on every plus input,
    [0x10, 0xff], // and every minus input.
    [0x15, 0x00], // The minus inputs are not joined inside the chip.
    [0x17, 0x02], // The lead-off comparators are on.
  ],
};

export const chipWithId = (id: number): Chip | undefined =>
  [ADS1298, ADS1299].find((chip) => chip.id === (id & ID_BITS));

export const hexByte = (byte: number): string => byte.toString(16).toUpperCase().padStart(2, '0');

/** The chip ignores its registers' commands while it streams. The first line break ends whatever was typed before. */
export const ASK_CHIP = '\nsdatac\nstop\nversion\nrreg 00\n';

/** For a chip that has been stopped. */
export function startCommands(chip: Chip, rateHz: number): string {
  const writes = chip.registers(rateHz).map(([address, value]) => `wreg ${hexByte(address)} ${hexByte(value)}`);
  return [...writes, 'rdatac', 'start', ''].join('\n');
}
