// TI's ADS1298, wired as on its ECG front-end board, behind the HackEEG firmware.

/** A record is the firmware's time and count, then the chip's frame. */
export const RECORD = { microseconds: 0, counter: 4, status: 8, channels: 11, bytes: 35 } as const;
export const SAMPLE_BYTES = 3;
/** The top four bits of every status word. */
export const STATUS_MARK = 0xc;
export const LEAD_LABELS = ['V6', 'I', 'II', 'V2', 'V3', 'V4', 'V5', 'V1'];
/** With the 2.4 V reference and the gain of 6 that `startCommands` sets. */
export const COUNTS_PER_MICROVOLT = (6 * 2 ** 23) / 2.4e6;
export const DEFAULT_RATE_HZ = 1000;
/** Leads I and II have RA on their minus inputs. */
export const RIGHT_ARM_INPUTS = 0b110;

const TOP_RATE_HZ = 32_000;
const SLOWEST_SHIFT = 6;
const HIGH_RESOLUTION = 0x80;

/** CONFIG1 for the rate nearest to the one asked. 250 Hz exists only in the low-power mode. */
function rateRegister(rateHz: number): number {
  const shift = Math.max(1, Math.round(Math.log2(TOP_RATE_HZ / rateHz)));
  return shift > SLOWEST_SHIFT ? SLOWEST_SHIFT : HIGH_RESOLUTION | shift;
}

const hex = (byte: number): string => byte.toString(16).toUpperCase().padStart(2, '0');

export function startCommands(rateHz = DEFAULT_RATE_HZ): string {
  const registers = [
    [0x01, rateRegister(rateHz)],
    [0x03, 0xcc], // The internal 2.4 V reference, and the driven leg.
    [0x04, 0x03], // Lead-off by a direct current.
    ...LEAD_LABELS.map((_, c) => [0x05 + c, 0x00]), // Gain 6, from the electrodes.
    [0x0d, 0x06], // The driven leg follows LA and LL,
    [0x0e, 0x02], // and RA.
    [0x0f, 0xff], // Lead-off is sensed on every plus input,
    [0x10, 0x02], // and on RA.
    [0x17, 0x02], // Its comparators are on.
    [0x18, 0x0b], // The Wilson point is the mean of RA,
    [0x19, 0xd4], // LA and LL.
  ];
  const writes = registers.map(([address, value]) => `wreg ${hex(address)} ${hex(value)}`);
  return ['sdatac', 'stop', ...writes, 'rdatac', 'start', ''].join('\n');
}
