<!-- @component Labels the one input, select or textarea inside it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { label, hint, error, children }: { label: string; hint?: string; error?: string; children: Snippet } = $props();
</script>

<div class="field">
  <label><span>{label}</span>{@render children()}</label>
  {#if error}
    <small role="alert"><strong>{error}</strong></small>
  {:else if hint}
    <small class="muted">{hint}</small>
  {/if}
</div>

<style>
  .field,
  label {
    display: flex;
    flex-direction: column;
    gap: var(--space-1);
    min-width: 0;
  }
  span {
    font-size: 13px;
    font-weight: 550;
  }
</style>
