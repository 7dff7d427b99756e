<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Icon } from './icon.ts';

  let { icon: Glyph, label, ...rest }: { icon: Icon; label: string } & HTMLButtonAttributes = $props();
</script>

<button type="button" class="quiet" aria-label={label} title={label} {...rest}><Glyph /></button>

<style>
  button {
    flex: none;
    width: var(--control-height);
    padding: 0;
  }
</style>
