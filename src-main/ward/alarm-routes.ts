import { z } from 'zod';
import { ALARM_KINDS } from '../../src-dsp/model/alarm.ts';
import { listAlarmEntries } from '../storage/alarm-log.ts';
import { route } from '../platform/route.ts';
import { sessionId } from '../platform/schemas.ts';
import { alarmSettings, clinicSettings } from './bed/alarm-settings.ts';
import { anyBed, atBed } from './schemas.ts';
import type { WardServices } from './ward.ts';

/** A kind means every alarm of that kind at the bed; an id means only the one that was seen. */
const alarmsMeant = atBed.extend({
  kinds: z.array(z.enum(ALARM_KINDS)).default([]),
  ids: z.array(z.string()).default([]),
});

export const alarmRoutes = ({ ward, db, settings }: WardServices) => ({
  'alarms.state': route(anyBed, ({ bedId }) => ward.bed(bedId).alarms.state),
  'alarms.acknowledge': route(alarmsMeant, ({ bedId, kinds, ids }) =>
    ward.bed(bedId).alarms.acknowledge(({ kind, id }) => kinds.includes(kind) || ids.includes(id)),
  ),
  'alarms.silence': route(anyBed, ({ bedId }) => ward.bed(bedId).alarms.silence()),
  'alarms.settings': route(anyBed, ({ bedId }) => (bedId ? ward.bed(bedId).alarms.settings : clinicSettings(settings))),
  'alarms.setSettings': route(alarmSettings.extend(atBed.shape), ({ bedId, ...changes }) =>
    bedId ? ward.bed(bedId).alarms.setOwnSettings(changes) : ward.setClinicSettings(changes),
  ),
  'alarms.log': route(z.object({ id: sessionId }), ({ id }) => listAlarmEntries(db, id)),
});
