<!-- @component One bed on a ward's link. -->
<script lang="ts">
  import Trend from '../charts/strip/Trend.svelte';
  import Numeral from '../ui/Numeral.svelte';
  import type { SharedBed } from './link.svelte.ts';
  import ViewerAlarms from './ViewerAlarms.svelte';

  let { bed }: { bed: SharedBed } = $props();

  const { bedLabel, recording } = $derived(bed.frame);
  const current = $derived(bed.isFresh ? recording : undefined);
</script>

<section class="card" aria-label={bedLabel}>
  <header class="row">
    <h2 class="grow truncate">{bedLabel}</h2>
    {#if recording?.isSimulated}<span class="badge">Simulated</span>{/if}
  </header>
  <div class="messages" role="alert"><ViewerAlarms alarms={bed.alarms} isStalled={!bed.isFresh} /></div>
  {#if recording}
    <div class="row rates">
      <Numeral
        parameter="fhr"
        value={current?.fhr}
        beyond={current?.beyond.fhr}
        hasTwin={Boolean(recording.second)}
        size="min({recording.second ? 14 : 22}cqw, 20cqh)"
      />
      {#if recording.second}<Numeral
          parameter="fhr2"
          value={current?.second?.fhr}
          beyond={current?.second?.beyond}
          size="min(14cqw, 20cqh)"
        />{/if}
      <Numeral parameter="mhr" value={current?.mhr} beyond={current?.beyond.mhr} size="min(12cqw, 12cqh)" />
      <Numeral parameter="uc" value={current?.uc} size="min(10cqw, 10cqh)" />
    </div>
    <div class="trend" class:old={!current}><Trend traces={bed.traces} nowSeconds={recording.nowSeconds} /></div>
  {:else if bed.isFresh}
    <p class="muted">Not recording</p>
  {/if}
</section>

<style>
  section,
  .trend {
    display: flex;
    flex-direction: column;
  }
  section {
    gap: 2px;
    padding: var(--space-1) var(--space-2);
    container-type: size;
    overflow: auto;
  }
  h2 {
    font-size: clamp(20px, 6cqw, 30px);
  }
  .messages {
    font-size: clamp(15px, 4cqw, 22px);
  }
  .rates {
    align-items: flex-start;
    justify-content: space-between;
    margin: 3px 0;
  }
  .rates :global(small) {
    display: none;
  }
  .trend {
    flex: 1;
    min-height: 60px;
  }
  .old {
    opacity: 0.35;
  }
  p {
    margin: auto;
    font-size: var(--text-title);
  }
</style>
