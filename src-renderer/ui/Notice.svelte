<!-- @component A message in the flow of a page. An error is not red: red is for alarms. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Info from '@lucide/svelte/icons/info';
  import type { Snippet } from 'svelte';

  let {
    kind = 'info',
    children,
    actions,
  }: { kind?: 'info' | 'error'; children: Snippet; actions?: Snippet } = $props();
</script>

<div class="notice row {kind}" role={kind === 'error' ? 'alert' : 'status'}>
  {#if kind === 'error'}<CircleAlert />{:else}<Info />{/if}
  <div class="grow">{@render children()}</div>
  {#if actions}<div class="row compact">{@render actions()}</div>{/if}
</div>

<style>
  .notice {
    gap: 10px;
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--accent-soft);
    overflow-wrap: anywhere;
  }
  .error {
    background: var(--surface-sunken);
    box-shadow: inset 0 0 0 1px var(--text);
    font-weight: 520;
  }
</style>
