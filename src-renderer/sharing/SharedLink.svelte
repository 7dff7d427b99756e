<script lang="ts">
  import { encode } from 'uqr';
  import type { Share } from '../../src-main/ward/sharing/sharing.ts';
  import { call } from '../bridge/bridge.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import { networkName, type Shown } from './share.ts';
  import Unencrypted from './Unencrypted.svelte';

  let { share, shown, onclose }: { share: Share; shown: Shown; onclose: () => void } = $props();

  /** The clear margin that the QR standard asks for, in modules. */
  const QUIET_ZONE = 4;
  const code = $derived(encode(share.url, { ecc: 'M', border: QUIET_ZONE }));
  const modules = $derived(
    code.data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ''))).join(''),
  );

  async function stop(): Promise<void> {
    const stopping = call('sharing.stop', shown);
    onclose();
    await stopping;
  }
</script>

<Dialog title="{share.bedLabel} is shared" widthPx={600} {onclose}>
  <div class="row code">
    <!-- Dark on light in either theme: some cameras cannot read the reverse. -->
    <svg viewBox="0 0 {code.size} {code.size}" role="img" aria-label="QR code of the link" shape-rendering="crispEdges">
      <rect width="100%" height="100%" fill="white" />
      <path d={modules} fill="black" />
    </svg>
    <div class="stack grow">
      <p>Scan the code with the phone's camera.</p>
      <dl class="facts">
        <dt>Network</dt>
        <dd>{networkName(share.network)}</dd>
        <dt>Encrypted</dt>
        <dd>{share.isEncrypted ? 'Yes' : 'No'}</dd>
        <dt>Ends</dt>
        <dd>{share.outlastsRecording ? 'When you stop it, or close Pinard' : 'When the recording stops'}</dd>
        <dt>Viewers</dt>
        <dd>{share.viewerCount}</dd>
      </dl>
    </div>
  </div>
  <Field label="Link"><input readonly value={share.url} /></Field>
  {#if !share.isEncrypted}<Unencrypted />{/if}
  {#snippet actions()}
    <button type="button" onclick={() => call('sharing.revoke', shown)}>Revoke and make a new link</button>
    <button type="button" onclick={stop}>Stop sharing</button>
    <button class="primary">Done</button>
  {/snippet}
</Dialog>

<style>
  .code {
    gap: var(--space-5);
  }
  svg {
    flex: none;
    width: 245px;
    border-radius: var(--radius);
  }
</style>
