import { onMount } from 'svelte';
import { on } from '../bridge/bridge.ts';
import { type Query, query } from '../ui/query.svelte.ts';

const CHANGES = ['sessions.changed', 'patients.changed', 'marks.changed', 'reading.changed'] as const;

/** A query that is asked again whenever a session, a patient, a mark or a reading changes. */
export function archiveQuery<Value>(load: () => Promise<Value> | Value): Query<Value> {
  const answer = query(load);
  for (const change of CHANGES) onMount(() => on(change, answer.refresh));
  return answer;
}
