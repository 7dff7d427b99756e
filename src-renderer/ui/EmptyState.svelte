<!-- @component Fills a place that has nothing to show yet, and says what to do next. Its children are the buttons. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from './icon.ts';

  let {
    icon: Glyph,
    title,
    message,
    children,
  }: { icon: Icon; title: string; message: string; children?: Snippet } = $props();
</script>

<div class="empty-state stack">
  <div class="glyph"><Glyph strokeWidth={1.6} /></div>
  <h2>{title}</h2>
  <p class="muted">{message}</p>
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .empty-state {
    flex: 1;
    align-items: center;
    justify-content: center;
    gap: var(--space-2);
    padding: var(--space-5);
    text-align: center;
  }
  .glyph {
    display: grid;
    margin-bottom: var(--space-1);
    padding: 14px;
    border-radius: 50%;
    background: var(--accent-soft);
    color: var(--accent);
    font-size: 22px;
  }
  p {
    max-width: 52ch;
    overflow-wrap: anywhere;
  }
  .row {
    margin-top: var(--space-2);
  }
</style>
