<!-- @component The recording's strip, with a row of tools beneath. It fills a flex column. -->
<script lang="ts">
  import { type Snippet, untrack } from 'svelte';
  import { paper } from '../charts/strip/paper-preference.ts';
  import PaperControls from '../charts/strip/PaperControls.svelte';
  import Strip from '../charts/strip/Strip.svelte';
  import { live } from '../bed/live.svelte.ts';
  import { stripMarks, stripReading } from '../bed/parts.ts';

  let { sessionId, children }: { sessionId?: string | null; children: Snippet } = $props();

  const startedAt = $derived(live.status?.startedAt);
  // Only new traces redraw the paper, not every update.
  const ctg = $derived.by(() => {
    const { numerals, ucNote = null } = untrack(() => live.update) ?? {};
    const sources = numerals && { fhr: numerals.fhr.source, mhr: numerals.mhr.source, uc: numerals.uc.source };
    return { ...live.traces, ...(sessionId ? stripReading() : {}), sources, ucNote };
  });
</script>

<div class="paper">
  <Strip
    {ctg}
    {startedAt}
    paper={paper.value}
    nowSeconds={live.tracesSeconds}
    marks={sessionId ? stripMarks(sessionId) : []}
    overview
  />
</div>
<div class="row compact tools">
  <div class="row grow">{@render children()}</div>
  <PaperControls />
</div>

<style>
  .paper {
    flex: 1;
    min-height: 0;
  }
  .tools {
    flex: none;
    flex-wrap: wrap;
    padding: 6px var(--space-2);
    border-top: 1px solid var(--border);
  }
  .grow {
    min-width: max-content;
  }
</style>
