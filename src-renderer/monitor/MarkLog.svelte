<!-- @component The strip's marks and alarms in words, the newest first. It fills what is left of a flex column. -->
<script lang="ts">
  import { formatClock } from '../ui/format.ts';
  import { live } from '../bed/live.svelte.ts';
  import { stripMarks } from '../bed/parts.ts';

  let { sessionId }: { sessionId: string } = $props();

  const marks = $derived(
    stripMarks(sessionId)
      .sort((a, b) => a.seconds - b.seconds)
      .reverse(),
  );
  const startedAt = $derived(live.status?.startedAt ?? 0);
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
<section class="card log compact" aria-labelledby="mark-log" tabindex="0">
  <h2 id="mark-log" class="eyebrow">Log</h2>
  {#each marks as { seconds, label }, index (index)}
    <p><time class="muted">{formatClock(startedAt + 1000 * seconds)}</time><span>{label}</span></p>
  {:else}
    <p class="muted">Marks and alarms will be listed here.</p>
  {/each}
</section>

<style>
  section {
    flex: 1 0 80px;
    min-height: 0;
    padding-block: var(--space-3);
    overflow-y: auto;
    outline-offset: -2px;
  }
  p {
    display: flex;
    gap: var(--space-2);
    margin-top: var(--space-1);
    overflow-wrap: anywhere;
  }
  time {
    flex: none;
  }
</style>
