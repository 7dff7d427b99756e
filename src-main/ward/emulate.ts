import type { DeviceSettings, ProtocolId } from '../../src-dsp/devices/device.ts';
import type { SignalSource } from '../../src-dsp/model/signal-source.ts';
import { Emulator } from '../acquisition/emulator.ts';
import { fitToDevice } from '../acquisition/fit-to-device.ts';
import { DEFAULT_RATE_HZ, LEAD_LABELS } from '../acquisition/protocols/ads1298/chip.ts';
import { formatHz } from '../acquisition/rate-faults.ts';
import { openRecording } from '../formats/open-recording.ts';
import { simulatedPatient } from './bed/simulated-patient.ts';

interface EmulateOptions extends Omit<DeviceSettings, 'channels'> {
  device: ProtocolId;
  port: string;
  /** Played once, unless `isLooping`. Without it, the simulator plays for `seconds` or for ever. */
  file?: string;
  isLooping?: boolean;
  seconds?: number;
  /** Three ADS1293s in place of one. */
  isTwelveLead?: boolean;
}

const ONE_CHIP = ['I', 'II', 'V1'];
const THREE_CHIPS = [...ONE_CHIP, 'V2', 'V3', 'V4', 'V5', 'V6'];
/** As the firmware, the start-up commands and ProtoCentral's sketch set them. Text has no rate of its own. */
const RATES_HZ: Record<ProtocolId, number> = { pinard: 2560 / 3, ads1298: DEFAULT_RATE_HZ, openview: 200, text: 500 };

function simulatedDevice({ seconds, ...options }: EmulateOptions): SignalSource {
  const { device, isTwelveLead, rateHz = RATES_HZ[device] } = options;
  const labels = device === 'ads1298' ? LEAD_LABELS : isTwelveLead ? THREE_CHIPS : ONE_CHIP;
  const patient = simulatedPatient({ ...options, rateHz }, { leads: labels.length, ...(seconds && { seconds }) });
  return {
    ...patient,
    channels: patient.channels.map((channel, c) => ({ ...channel, label: labels[c] ?? channel.label })),
  };
}

/** Plays a file or the simulator as a device's bytes. `summary` says what is being sent. */
export async function emulate(options: EmulateOptions): Promise<{ emulator: Emulator; summary: string }> {
  const { device, file, rateHz, seconds } = options;
  const whole = file === undefined ? simulatedDevice(options) : await openRecording(file, { rateHz });
  const fitted = fitToDevice(whole, device, rateHz);
  const source = { ...fitted, durationSeconds: Math.min(fitted.durationSeconds, seconds ?? Infinity) };
  const isLooping = options.isLooping || (file === undefined && seconds === undefined);
  const emulator = await Emulator.start({ ...options, source, isLooping });
  const labels = source.channels.map(({ label }) => label).join(', ');
  return { emulator, summary: `Sending ${labels} at ${formatHz(source.channels[0].rateHz)} as ${device}.` };
}
