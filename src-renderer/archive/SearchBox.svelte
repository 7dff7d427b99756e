<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import { useShortcuts } from '../ui/shortcuts.svelte.ts';

  let { label, text = $bindable() }: { label: string; text: string } = $props();
  let input: HTMLInputElement;

  useShortcuts('Archive', [{ keys: ['/', 'Ctrl+F'], label: 'Search', run: () => input.select() }]);
</script>

<div class="row muted">
  <Search />
  <input type="search" aria-label={label} placeholder={label} maxlength="200" bind:value={text} bind:this={input} />
</div>

<style>
  div {
    position: relative;
    flex: 0 1 380px;
  }
  div > :global(svg) {
    position: absolute;
    left: 10px;
    pointer-events: none;
  }
  input {
    width: 100%;
    padding-left: 34px;
    color: var(--text);
  }
</style>
