<!-- @component What is wrong with the device or the recording now, and how to mend it. -->
<script lang="ts">
  import Notice from '../ui/Notice.svelte';
  import { setFetuses } from '../bed/fetuses.ts';
  import { live } from '../bed/live.svelte.ts';
  import { connectDevice, rememberedSettings } from './picker/connect.ts';

  function useMeasuredRate(): void {
    const measuredHz = live.status?.measuredRateHz;
    if (measuredHz) void connectDevice({ ...rememberedSettings(), rateHz: Number(measuredHz.toPrecision(4)) });
  }
</script>

{#snippet mend()}<button type="button" onclick={useMeasuredRate}>Use the measured rate</button>{/snippet}

{#each live.status?.faults ?? [] as { kind, severity, title, message } (kind)}
  <Notice
    kind={severity === 'alarm' ? 'error' : 'info'}
    actions={kind === 'wrong-rate' && live.status?.phase === 'preview' ? mend : undefined}
  >
    {#if !message.startsWith(title)}<strong>{title}.</strong>{/if}
    {message}
    {#if kind === 'disconnected' || kind === 'no-data'}Pinard keeps trying.{/if}
    {#if kind === 'second-heart' && live.status?.fetuses === 1}
      <div class="remedy"><button type="button" onclick={() => setFetuses(2)}>Follow both</button></div>
    {/if}
  </Notice>
{/each}

<style>
  .remedy {
    margin-top: var(--space-1);
  }
</style>
