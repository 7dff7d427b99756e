import { onMount } from 'svelte';
import { type AlarmEntry, alarmMarks } from '../../src-dsp/model/alarm.ts';
import { visitMarkLabel } from '../../src-dsp/model/visit-mark.ts';
import type { StripMark } from '../../src-dsp/strip/sheet.ts';
import { call, on } from '../bridge/bridge.ts';
import { query } from '../ui/query.svelte.ts';

interface SessionMarks {
  readonly alarmLog: AlarmEntry[];
  /** The visit's marks and the raised alarms. */
  readonly onStrip: StripMark[];
}

/** What was noted during a session, kept up to date while the calling component is on screen. */
export function useMarks(sessionId: () => string): SessionMarks {
  const visit = query(() => call('marks.list', { id: sessionId() }));
  const alarms = query(() => call('alarms.log', { id: sessionId() }));
  onMount(() => on('marks.changed', visit.refresh));
  onMount(() => on('alarms.logged', alarms.refresh));
  const onStrip = $derived([
    ...(visit.value ?? []).map((mark) => ({ seconds: mark.seconds, label: visitMarkLabel(mark) })),
    ...alarmMarks(alarms.value ?? []),
  ]);
  return {
    get alarmLog() {
      return alarms.value ?? [];
    },
    get onStrip() {
      return onStrip;
    },
  };
}
