import { z } from 'zod';
import { ALARM_KINDS } from '../../src-dsp/model/alarm.ts';
import { listAlarmEntries } from '../storage/alarm-log.ts';
import { route } from '../platform/route.ts';
import { sessionId } from '../platform/schemas.ts';
import type { WardServices } from './bed/services.ts';
import { alarmSettings } from './bed/alarm-settings.ts';

export const alarmsRoutes = (services: WardServices) => {
  const { alarms } = services;
  return {
    'alarms.state': route(z.void(), () => alarms.state),
    'alarms.acknowledge': route(z.object({ kinds: z.array(z.enum(ALARM_KINDS)) }), ({ kinds }) =>
      alarms.acknowledge(kinds),
    ),
    'alarms.silence': route(z.void(), () => alarms.silence()),
    'alarms.settings': route(z.void(), () => alarms.settings),
    'alarms.setSettings': route(alarmSettings, (settings) => alarms.setSettings(settings)),
    'alarms.log': route(z.object({ id: sessionId }), ({ id }) => listAlarmEntries(services.db, id)),
  };
};
