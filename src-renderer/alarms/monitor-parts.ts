import { alarmMarks } from '../../src-dsp/model/alarm.ts';
import type { MonitorParts } from '../bed/parts.ts';
import { alarms } from './alarms.svelte.ts';

export default {
  actions: [{ order: 0, load: () => import('./LimitsButton.svelte') }],
  stripMarks: () => alarmMarks(alarms.log),
} satisfies MonitorParts;
