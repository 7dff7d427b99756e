import { alarmMarks } from '../../src-dsp/model/alarm.ts';
import type { MonitorParts } from '../bed/parts.ts';
import { runningLog } from './log.svelte.ts';

export default {
  stripMarks: (sessionId) => alarmMarks(runningLog(sessionId)),
} satisfies MonitorParts;
