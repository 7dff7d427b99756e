<script lang="ts">
  import type { ChosenFile } from '../../src-main/platform/chosen-files.ts';
  import { call, chooseFiles } from '../bridge/bridge.ts';
  import { query } from '../ui/query.svelte.ts';
  import ShareButton from './ShareButton.svelte';

  const FILTERS = [
    { name: 'PEM files', extensions: ['pem', 'crt', 'cer', 'key'] },
    { name: 'All files', extensions: ['*'] },
  ];

  const choices = query(() => call('sharing.choices'));
  let certificate = $state.raw<ChosenFile>();

  async function chooseCertificate(): Promise<void> {
    [certificate] = await chooseFiles({ title: 'Choose the certificate', filters: FILTERS });
  }

  async function chooseKey(): Promise<void> {
    const [key] = await chooseFiles({ title: "Choose the certificate's private key", filters: FILTERS });
    if (!key || !certificate) return;
    await call('sharing.setCertificate', { certificate, key });
    certificate = undefined;
    choices.refresh();
  }
</script>

<p class="muted">
  A phone or a ward screen can show a read-only copy of the monitor. With a certificate from your IT department, the
  next share is encrypted.
</p>
<div class="row">
  <p class="grow truncate">
    {#if certificate}
      {certificate.name}: now choose its private key.
    {:else}
      {choices.value?.hasCertificate ? 'A certificate is set.' : 'No certificate is set.'}
    {/if}
  </p>
  <button onclick={chooseCertificate}>Choose a certificate</button>
  {#if certificate}
    <button onclick={chooseKey}>Choose its key</button>
  {:else if choices.value?.hasCertificate}
    <button onclick={() => call('sharing.removeCertificate').then(choices.refresh)}>Remove it</button>
  {/if}
  <ShareButton />
</div>
