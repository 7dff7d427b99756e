import { onMount } from 'svelte';
import type { RouteOutput } from '../../src-main/app/routes.ts';
import { call, on } from '../bridge/bridge.ts';
import { type Query, query } from '../ui/query.svelte.ts';

/** A session's current analysis, kept up to date while the calling component is on screen. */
export function useAnalysis(sessionId: () => string): Query<RouteOutput<'analysis.get'>> {
  // Derived, so that a renamed session does not fetch a day of traces again.
  const id = $derived(sessionId());
  const status = query(() => call('analysis.get', { id }));
  onMount(() => on('analysis.changed', (changed) => changed.id === id && status.refresh()));
  return status;
}
