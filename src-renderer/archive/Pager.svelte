<script lang="ts" module>
  export const PAGE_SIZE = 25;
</script>

<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { formatCount, formatNumber } from '../ui/format.ts';
  import IconButton from '../ui/IconButton.svelte';

  interface Props {
    total: number;
    noun: [string, string?];
    offset: number;
    labels?: [back: string, on: string];
  }
  let { total, noun, offset = $bindable(), labels = ['Newer', 'Older'] }: Props = $props();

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
    <IconButton icon={ChevronLeft} label={labels[0]} disabled={offset === 0} onclick={() => (offset -= PAGE_SIZE)} />
    <IconButton
      icon={ChevronRight}
      label={labels[1]}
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
