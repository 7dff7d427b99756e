<script lang="ts" module>
  export const PAGE_SIZE = 25;
</script>

<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { formatCount, formatNumber } from '../ui/format.ts';
  import IconButton from '../ui/IconButton.svelte';

  let { total, noun, offset = $bindable() }: { total: number; noun: [string, string?]; offset: number } = $props();

  // The last row of the last page may be taken away.
  $effect(() => {
    if (offset > 0 && offset >= total) offset -= PAGE_SIZE;
  });
</script>

<div class="row muted">
  <output>
    {#if total > PAGE_SIZE}{formatNumber(offset + 1)}–{formatNumber(Math.min(total, offset + PAGE_SIZE))} of{/if}
    {formatCount(total, ...noun)}
  </output>
  {#if total > PAGE_SIZE}
    <IconButton icon={ChevronLeft} label="Newer" disabled={offset === 0} onclick={() => (offset -= PAGE_SIZE)} />
    <IconButton
      icon={ChevronRight}
      label="Older"
      disabled={offset + PAGE_SIZE >= total}
      onclick={() => (offset += PAGE_SIZE)}
    />
  {/if}
</div>

<style>
  div {
    justify-content: flex-end;
  }
</style>
