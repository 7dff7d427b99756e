import type { DeviceSettings } from '../../../src-dsp/devices/device.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import type { SignalSource } from '../../../src-dsp/model/signal-source.ts';
import { SCENARIO_IDS } from '../../../src-dsp/simulation/scenarios.ts';
import { simulate, type SimulationOptions } from '../../../src-dsp/simulation/simulate.ts';

/** Her beats are planned ahead, which for much longer would be a noticeable wait. She is played round and round. */
const LOOP_SECONDS = 2 * 3600;
/** As Pinard's firmware samples them. */
const SENSOR_RATES_HZ = { ppg: 100, muscle: 100, doppler: 2000 };

/** The signal of the simulator as a device, and of `pinard emulate` without a file. */
export function simulatedPatient(
  { scenario: name = 'normal', seed, rateHz, hasSensors }: Omit<DeviceSettings, 'device'>,
  options: Partial<SimulationOptions> = {},
): SignalSource {
  const scenario = SCENARIO_IDS.find((id) => id === name);
  if (!scenario) throw new InputError(`There is no scenario ${name}. There are: ${SCENARIO_IDS.join(', ')}.`);
  return simulate({
    seconds: LOOP_SECONDS,
    scenario,
    seed,
    rateHz,
    sensors: hasSensors ? SENSOR_RATES_HZ : {},
    ...options,
  });
}
