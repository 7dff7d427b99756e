import { onMount } from 'svelte';
import { on } from '../bridge/bridge.ts';
import { type Query, query } from '../ui/query.svelte.ts';
import { SvelteMap } from 'svelte/reactivity';

/** By session, the set of beats that the user has chosen to read. The tabs and the report share it. */
export const chosenBeats = new SvelteMap<string, string>();

const BEAT_CHANGES = ['analysis.changed'] as const;
/** A reading also depends on the kind of visit, the due date, the movements and a clinician's changes. */
export const READING_CHANGES = [...BEAT_CHANGES, 'sessions.changed', 'marks.changed', 'reading.changed'] as const;

/** Asks about a session's chosen beats, and again after any of the `changes`. */
export function useChosenBeats<Value>(
  sessionId: () => string,
  load: (address: { id: string; setId?: string }) => Promise<Value>,
  changes: readonly (typeof READING_CHANGES)[number][] = BEAT_CHANGES,
): Query<Value> {
  const id = $derived(sessionId());
  const answer = query(async () => {
    const setId = chosenBeats.get(id);
    try {
      return await load({ id, setId });
    } catch (error) {
      // The set may have been deleted in the editor. Forgetting it asks again, about the default one.
      chosenBeats.delete(id);
      throw error;
    }
  });
  for (const change of changes) onMount(() => on(change, (changed) => changed.id === id && answer.refresh()));
  return answer;
}
