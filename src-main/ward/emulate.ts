import type { DeviceSettings } from '../../src-dsp/devices/device.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import type { SignalSource } from '../../src-dsp/model/signal-source.ts';
import { Emulator } from '../acquisition/emulator.ts';
import type { Protocol } from '../acquisition/protocols/common/protocol.ts';
import { isProtocolId, PROTOCOLS } from '../acquisition/protocols.ts';
import { formatHz } from '../acquisition/rate-faults.ts';
import { openRecording } from '../formats/open-recording.ts';
import { simulatedPatient } from './bed/simulated-patient.ts';

interface EmulateOptions extends Omit<DeviceSettings, 'channels'> {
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

function simulatedDevice({ simulated, settings }: Protocol, { seconds, ...options }: EmulateOptions): SignalSource {
  const rateHz = (settings.includes('rateHz') ? options.rateHz : undefined) ?? simulated.rateHz;
  const labels = simulated.labels ?? (options.isTwelveLead ? THREE_CHIPS : ONE_CHIP);
  const patient = simulatedPatient({ ...options, rateHz }, { leads: labels.length, ...(seconds && { seconds }) });
  return {
    ...patient,
    channels: patient.channels.map((channel, c) => ({ ...channel, label: labels[c] ?? channel.label })),
  };
}

/** Plays a file or the simulator as a device's bytes. `summary` says what is being sent. */
export async function emulate(options: EmulateOptions): Promise<{ emulator: Emulator; summary: string }> {
  const { device, file, rateHz, seconds } = options;
  if (!isProtocolId(device)) throw new InputError(`There is no protocol ${device}.`);
  const whole =
    file === undefined ? simulatedDevice(PROTOCOLS[device], options) : await openRecording(file, { rateHz });
  const fitted = await PROTOCOLS[device].fit(whole, rateHz);
  const source = { ...fitted, durationSeconds: Math.min(fitted.durationSeconds, seconds ?? Infinity) };
  const isLooping = options.isLooping || (file === undefined && seconds === undefined);
  const emulator = await Emulator.start({ ...options, device, source, isLooping });
  const labels = source.channels.map(({ label }) => label).join(', ');
  return { emulator, summary: `Sending ${labels} at ${formatHz(source.channels[0].rateHz)} as ${device}.` };
}
