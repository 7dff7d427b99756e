import type { MenuCommand } from '../../src-main/platform/events.ts';
import type { Feature, Session } from './feature.ts';

const features = Object.values(
  import.meta.glob<Feature>(['../*/feature.ts', '!./*'], { eager: true, import: 'default' }),
);

function collect<Part extends { order: number }>(partsOf: (feature: Feature) => Part[] | undefined): Part[] {
  return features.flatMap((feature) => partsOf(feature) ?? []).sort((a, b) => a.order - b.order);
}

export const screens = collect((feature) => feature.screens);
export const sessionTabs = collect((feature) => feature.sessionTabs);
export const sessionDetails = collect((feature) => feature.sessionDetails);
export const sessionActions = collect((feature) => feature.sessionActions);
export const overlays = collect((feature) => feature.overlays);
export const settingsSections = collect((feature) => feature.settings);

export function runCommand(command: MenuCommand, session?: Session): void {
  for (const { commands } of features) commands?.[command]?.(session);
}
