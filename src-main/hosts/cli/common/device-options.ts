import { type Command, InvalidArgumentError, Option } from 'commander';
import { CHANNEL_ROLES } from '../../../../src-dsp/model/channel.ts';
import {
  type ChannelChoice,
  type DeviceSettings,
  ENCODINGS,
  MAX_BAUD,
  MAX_SPEED,
} from '../../../../src-dsp/devices/device.ts';
import { MAX_ECG_RATE_HZ, MAX_RECORDING_SECONDS } from '../../../../src-dsp/model/limits.ts';
import { commaList, numberWithin, positiveNumber, wholeNumber } from './options.ts';

export interface DeviceFlags extends Pick<
  DeviceSettings,
  'port' | 'baud' | 'encoding' | 'scenario' | 'seed' | 'speed'
> {
  rate?: number;
  seconds?: number;
  sensors?: boolean;
}

/** The options that `record` and `emulate` share. */
export function addDeviceOptions(command: Command, help: { baud: string; rate: string }): Command {
  return command
    .option('--baud <N>', help.baud, wholeNumber(1, MAX_BAUD))
    .option('--rate <HZ>', help.rate, numberWithin(1, MAX_ECG_RATE_HZ))
    .option('--seconds <N>', 'stop after this much signal', numberWithin(1, MAX_RECORDING_SECONDS))
    .addOption(
      new Option('--encoding <ID>', "the numbers of an older version of ProtoCentral's library").choices(ENCODINGS),
    )
    .option('--scenario <ID>', "the simulator's scenario (default: normal)")
    .option('--seed <N>', "the simulator's seed", wholeNumber(0))
    .option('--sensors', 'give the simulator a pulse sensor, a muscle sensor and a Doppler probe')
    .option('--speed <N>', 'the signal runs this many times faster than real time', numberWithin(0.01, MAX_SPEED));
}

export function toSettings({
  port,
  baud,
  rate,
  encoding,
  scenario,
  seed,
  sensors,
  speed,
}: DeviceFlags): Omit<DeviceSettings, 'device'> {
  return { port, baud, rateHz: rate, encoding, scenario, seed, hasSensors: sensors, speed };
}

/** Reads `abdominal:0.11,thoracic,ppg`. */
export function channelList(text: string): ChannelChoice[] {
  return commaList(text).map((item) => {
    const [name, scale] = item.split(':');
    const role = CHANNEL_ROLES.find((role) => role === name.toLowerCase());
    if (!role) throw new InvalidArgumentError(`A role is one of: ${CHANNEL_ROLES.join(', ')}.`);
    return { role, microvolts: scale === undefined ? undefined : positiveNumber(scale) };
  });
}
