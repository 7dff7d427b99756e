<script lang="ts">
  import type { Fact } from '../../src-dsp/model/reading-words.ts';

  let { facts }: { facts: readonly Fact[] } = $props();
</script>

<dl class="facts">
  {#each facts as [label, value] (label)}
    <dt>{label}</dt>
    <dd>{value}</dd>
  {/each}
</dl>

<style>
  dl.facts {
    align-content: start;
    gap: 3px var(--space-3);
  }
  dt {
    white-space: nowrap;
  }
  dd {
    font-weight: 550;
  }
</style>
