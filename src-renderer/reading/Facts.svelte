<script lang="ts">
  import type { Fact } from '../../src-dsp/wording/reading-words.ts';

  let { facts }: { facts: readonly Fact[] } = $props();

  const MEANINGS: Record<string, string | undefined> = {
    Band: 'How far the rate ranges within a minute',
    'Decel. area':
      'The area within decelerations in the last hour of signal. It describes the trace and predicts nothing',
    STV: 'Short-term variation',
    LTV: 'Long-term variation',
    SDNN: 'Standard deviation of the intervals between beats',
    RMSSD: 'Root mean square of the changes from one interval to the next',
    'SD1 / SD2': 'Spread across and along the diagonal of the Poincaré plot',
  };
</script>

<dl class="facts">
  {#each facts as [label, value] (label)}
    <dt>
      {#if MEANINGS[label]}<abbr title={MEANINGS[label]}>{label}</abbr>{:else}{label}{/if}
    </dt>
    <dd>{value}</dd>
  {/each}
</dl>

<style>
  dl.facts {
    align-content: start;
    gap: 1px var(--space-3);
  }
  dt {
    white-space: nowrap;
  }
  dd {
    font-weight: 550;
  }
  abbr {
    text-decoration-color: var(--border-strong);
    text-underline-offset: 3px;
    cursor: help;
  }
</style>
