import type { DeviceSettings } from '../../../src-dsp/devices/device.ts';
import type { ChosenFile } from '../../../src-main/platform/chosen-files.ts';
import { ward } from '../../bed/ward.svelte.ts';
import { call } from '../../bridge/bridge.ts';
import { preference } from '../../shell/preferences.svelte.ts';

/** Where format 1 remembered the only bed's device. */
const firstBedDevice = preference<string>('monitor.device', '{"device":"auto"}');
const replayedFiles = new Map<string | undefined, ChosenFile[]>();

/** The last that were used at the bed on show, as the user gave them. */
export const rememberedSettings = (): DeviceSettings =>
  ward.shown?.summary.device ?? (ward.shown === ward.beds[0] ? JSON.parse(firstBedDevice.value) : { device: 'auto' });

/** A replay without a file plays the last one again. */
export async function connectDevice(settings: DeviceSettings, chosen?: ChosenFile[]): Promise<void> {
  const bedId = ward.shown?.id;
  const files = settings.device === 'replay' ? (chosen ?? replayedFiles.get(bedId) ?? []) : [];
  await call('recording.connect', { ...JSON.parse(JSON.stringify(settings)), bedId, files });
  if (files.length) replayedFiles.set(bedId, files);
}
