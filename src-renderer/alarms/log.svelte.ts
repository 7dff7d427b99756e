import { SvelteMap } from 'svelte/reactivity';
import type { AlarmEntry } from '../../src-dsp/model/alarm.ts';
import { call, on, onConnection } from '../bridge/bridge.ts';

const logs = new SvelteMap<string, AlarmEntry[]>();
// eslint-disable-next-line svelte/prefer-svelte-reactivity -- it is written while state is derived
const asked = new Set<string>();

const read = async (id: string): Promise<void> => void logs.set(id, await call('alarms.log', { id }));

on('alarms.logged', ({ id }) => void (asked.has(id) && read(id)));
on('recording.stopped', ({ id }) => void (asked.delete(id) && logs.delete(id)));
onConnection((isConnected) => isConnected && asked.forEach(read));

/** A running recording's log. Reactive. */
export function runningLog(sessionId: string): AlarmEntry[] {
  if (!asked.has(sessionId)) void read(sessionId);
  asked.add(sessionId);
  return logs.get(sessionId) ?? [];
}
