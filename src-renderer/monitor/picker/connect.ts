import type { DeviceSettings } from '../../../src-dsp/devices/device.ts';
import type { ChosenFile } from '../../../src-main/platform/chosen-files.ts';
import { call } from '../../bridge/bridge.ts';
import { preference } from '../../shell/preferences.svelte.ts';

const remembered = preference<string>('monitor.device', '{"device":"auto"}');
let replayedFiles: ChosenFile[] = [];

/** The last that were used, as the user gave them. */
export const rememberedSettings = (): DeviceSettings => JSON.parse(remembered.value);

/** A replay without a file plays the last one again. */
export async function connectDevice(settings: DeviceSettings, files = replayedFiles): Promise<void> {
  const text = JSON.stringify(settings);
  await call('recording.connect', { ...JSON.parse(text), files: settings.device === 'replay' ? files : [] });
  replayedFiles = files;
  remembered.value = text;
}
