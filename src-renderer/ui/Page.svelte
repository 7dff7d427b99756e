<!-- @component The frame of an ordinary screen: a title bar, and a body that scrolls. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    subtitle?: string;
    /** Keeps a form or a text to a readable width. */
    narrow?: boolean;
    /** For a screen that lays itself out: no padding, and no scrolling. */
    flush?: boolean;
    /** Straight after the title. */
    beside?: Snippet;
    actions?: Snippet;
    children: Snippet;
  }
  let { title, subtitle, narrow = false, flush = false, beside, actions, children }: Props = $props();
</script>

<header class="row">
  <h1 class="truncate" {title}>{title}</h1>
  {@render beside?.()}
  <p class="muted grow truncate">{subtitle}</p>
  {#if actions}<div class="row actions">{@render actions()}</div>{/if}
</header>
<div class="body stack" class:narrow class:flush>{@render children()}</div>

<style>
  header {
    flex: none;
    gap: var(--space-3);
    height: 56px;
    padding: 0 var(--space-5);
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }
  h1 {
    flex: none;
    max-width: 50%;
    font-size: var(--text-large);
  }
  .actions {
    min-width: 0;
  }
  .body {
    flex: 1;
    gap: var(--space-4);
    min-height: 0;
    padding: var(--space-4) var(--space-5);
    overflow: auto;
  }
  .body:not(.flush) > :global(*) {
    flex-shrink: 0;
  }
  .flush {
    gap: 0;
    padding: 0;
    overflow: visible;
  }
  .narrow {
    padding: var(--space-5) max(var(--space-5), (100% - 760px) / 2);
  }
</style>
