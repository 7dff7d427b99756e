import { z } from 'zod';
import { ALARM_KINDS } from '../../../src-dsp/model/alarm.ts';
import { listAlarmEntries } from '../../storage/alarm-log.ts';
import { route } from '../api/route.ts';
import type { Services } from '../services.ts';
import { sessionId } from '../sessions/schemas.ts';
import { Alarms } from './alarms.ts';
import { alarmSettings } from './settings.ts';

export const alarmsRoutes = (services: Services) => {
  const alarms = services.use(Alarms);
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
