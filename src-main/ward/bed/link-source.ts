import type { DeviceSettings } from '../../../src-dsp/devices/device.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import type { SimulationOptions } from '../../../src-dsp/simulation/simulate.ts';
import type { LinkSource } from '../../acquisition/device-link.ts';
import { isProtocolId } from '../../acquisition/protocols.ts';
import { parseTcpAddress } from '../../acquisition/transports/port.ts';
import { replayPort } from '../../acquisition/replay-port.ts';
import { openSerial } from '../../acquisition/transports/serial.ts';
import { openTcp } from '../../acquisition/transports/tcp.ts';
import { openRecording } from '../../formats/open-recording.ts';
import { simulatedPatient } from './simulated-patient.ts';

export interface SourceOptions {
  /** The path of the recording to replay. */
  file?: string;
  /** For the simulator, beyond what the settings say. */
  simulation?: Partial<SimulationOptions>;
}

/** Where a device's bytes will come from. What is wrong with the settings themselves is refused here. */
export async function linkSource(settings: DeviceSettings, { file, simulation }: SourceOptions): Promise<LinkSource> {
  const { device, port, speed } = settings;
  if (device === 'simulator') {
    const open = replayPort(simulatedPatient(settings, simulation), 'Simulated patient', { speed, isLooping: true });
    return { open, isSerial: false, protocol: 'pinard' };
  }
  if (device === 'replay') {
    if (file === undefined) throw new InputError('Choose a file to replay.');
    const recording = await openRecording(file, { rateHz: settings.rateHz });
    return { open: replayPort(recording, 'Replay of a file', { speed }), isSerial: false, protocol: 'pinard' };
  }
  if (!port) throw new InputError("Choose the device's port, or type its address.");
  const protocol = isProtocolId(device) ? device : undefined;
  const tcp = parseTcpAddress(port);
  if (tcp) return { open: (listener) => openTcp(tcp, listener), isSerial: false, protocol };
  return { open: (listener, baud) => openSerial(port, baud, listener), isSerial: true, protocol };
}
