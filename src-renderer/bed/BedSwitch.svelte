<!-- @component Names the bed on show, and changes it. With one bed it renders nothing. -->
<script lang="ts">
  import { ward } from './ward.svelte.ts';
</script>

{#if ward.hasSeveral}
  <select
    aria-label="Bed on show"
    value={ward.shown?.id}
    onchange={(event) => (ward.shownId = event.currentTarget.value)}
  >
    {#each ward.beds as { id, label } (id)}<option value={id}>{label}</option>{/each}
  </select>
{/if}

<style>
  select {
    flex: none;
    max-width: 200px;
    border-color: var(--accent);
    background-color: var(--accent-soft);
    font-size: var(--text-large);
    font-weight: 650;
  }
</style>
