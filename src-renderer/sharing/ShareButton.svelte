<script lang="ts">
  import QrCode from '@lucide/svelte/icons/qr-code';
  import { showDialog } from '../ui/dialogs.ts';
  import { formatCount } from '../ui/format.ts';
  import { watchShare } from './share.ts';
  import ShareDialog from './ShareDialog.svelte';

  const share = watchShare();
</script>

<button class:shared={share.value} onclick={() => showDialog(ShareDialog, {})}>
  <QrCode />
  {share.value ? `Shared · ${formatCount(share.value.viewerCount, 'viewer')}` : 'Share this monitor'}
</button>

<style>
  .shared {
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
