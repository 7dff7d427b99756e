<!-- @component Lays out a tile for each bed, all in view where the window is wide enough. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { count, children }: { count: number; children: Snippet } = $props();

  const columns = $derived(count <= 3 ? count : Math.ceil(count / 2));
</script>

<div style:--columns={columns}>{@render children()}</div>

<style>
  div {
    display: grid;
    flex: 1;
    grid-auto-rows: minmax(270px, 1fr);
    grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
    gap: var(--space-2);
    min-height: 0;
    padding: var(--space-2);
    overflow: auto;
  }
  @media (max-width: 900px) {
    div {
      grid-template-columns: repeat(auto-fill, minmax(280px, 1fr));
    }
  }
</style>
