import { z } from 'zod';
import {
  ALARM_SETTINGS,
  type AlarmSetting,
  type AlarmSettings,
  USUAL_ALARM_SETTINGS,
} from '../../../src-dsp/model/alarm-settings.ts';
import type { Settings } from '../../storage/settings.ts';

export const CLINIC_SETTINGS_KEY = 'alarms';

/** Those left out keep their values. The ranges of a low and a high limit do not overlap, so no choice can cross them. */
export const alarmSettings = z.object(
  Object.fromEntries(
    Object.entries(ALARM_SETTINGS).map(([key, { min, max }]) => [key, z.int().min(min).max(max).exactOptional()]),
  ) as Record<AlarmSetting, z.ZodExactOptional<z.ZodInt>>,
);

/** What every patient starts with. */
export const clinicSettings = (settings: Settings): AlarmSettings => ({
  ...USUAL_ALARM_SETTINGS,
  ...settings.get(CLINIC_SETTINGS_KEY, alarmSettings, {}),
});
