<script lang="ts">
  import QrCode from '@lucide/svelte/icons/qr-code';
  import { live } from '../bed/live.svelte.ts';
  import { showDialog } from '../ui/dialogs.ts';
  import { formatCount } from '../ui/format.ts';
  import { watchShare } from './share.ts';
  import ShareDialog from './ShareDialog.svelte';

  let { isWard = false }: { isWard?: boolean; sessionId?: string } = $props();

  const shown = $derived(isWard ? { isWard } : { bedId: live.bedId });
  const share = watchShare(() => shown);
</script>

<button class:shared={share.value} onclick={() => showDialog(ShareDialog, { shown })}>
  <QrCode />
  {share.value
    ? `Shared · ${formatCount(share.value.viewerCount, 'viewer')}`
    : isWard
      ? 'Share the ward'
      : 'Share this monitor'}
</button>

<style>
  .shared {
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
