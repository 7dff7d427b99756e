<!-- @component Asks for what opens an encrypted backup, until it fits. -->
<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { Protection } from '../../src-main/archive/backup/keys.ts';
  import type { BackupContents } from '../../src-main/archive/backup/restore.ts';
  import type { Unlock } from '../../src-main/archive/backup/routes.ts';
  import type { ChosenFile } from '../../src-main/platform/chosen-files.ts';
  import { call, chooseFiles } from '../bridge/bridge.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import Notice from '../ui/Notice.svelte';

  interface Props {
    file: ChosenFile;
    protection: Protection;
    onclose: (opened?: { contents: BackupContents; unlock: Unlock }) => void;
  }
  let { file, protection, onclose }: Props = $props();

  let passphrase = $state('');
  let isOpening = $state(false);
  let isClosed = false;
  onDestroy(() => (isClosed = true));

  async function chooseKey(): Promise<Unlock | undefined> {
    const filters = [{ name: 'All files', extensions: ['*'] }];
    const [keyFile] = await chooseFiles({ title: 'Choose the secret key', filters });
    return keyFile && { keyFile };
  }

  async function open(): Promise<void> {
    const unlock = protection === 'key' ? await chooseKey() : { passphrase };
    if (!unlock) return;
    isOpening = true;
    const contents = await call('backup.inspect', { file, unlock }).finally(() => (isOpening = false));
    if (!isClosed) onclose({ contents, unlock });
  }
</script>

<Dialog title="Open an encrypted backup" onclose={() => onclose()} onsubmit={open}>
  {#if protection === 'key'}
    <p>{file.name} is encrypted to a public key. Choose the file that holds its secret key.</p>
  {:else}
    <p>{file.name} is encrypted.</p>
    <Field label="Passphrase"><input type="password" bind:value={passphrase} required autocomplete="off" /></Field>
  {/if}
  {#if isOpening}<Notice>Decrypting and checking the backup…</Notice>{/if}

  {#snippet actions()}
    <button type="button" onclick={() => onclose()}>Cancel</button>
    <button class="primary" disabled={isOpening}>{protection === 'key' ? 'Choose the key file…' : 'Open'}</button>
  {/snippet}
</Dialog>
