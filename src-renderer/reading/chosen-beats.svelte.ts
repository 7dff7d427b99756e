import { onMount } from 'svelte';
import { on } from '../bridge/bridge.ts';
import { type Query, query } from '../ui/query.svelte.ts';
import { SvelteMap } from 'svelte/reactivity';

/** By session, the set of beats that the user has chosen to read. The tabs and the report share it. */
export const chosenBeats = new SvelteMap<string, string>();

/** Asks about a session's chosen beats, and again whenever they may have changed. */
export function useChosenBeats<Value>(
  sessionId: () => string,
  load: (address: { id: string; setId?: string }) => Promise<Value>,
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
  onMount(() => on('analysis.changed', (changed) => changed.id === id && answer.refresh()));
  return answer;
}
