<script lang="ts">
  import { localDay } from '../../src-dsp/wording/local-time.ts';
  import type { Encryption, Protection } from '../../src-main/archive/backup/keys.ts';
  import { call } from '../bridge/bridge.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import Notice from '../ui/Notice.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import PublicKeyField from './PublicKeyField.svelte';
  import { saveFiles } from './save.ts';

  let { onclose }: { onclose: () => void } = $props();

  const PROTECTIONS = [
    { value: 'passphrase', label: 'With a passphrase' },
    { value: 'key', label: 'With a key' },
    { value: 'none', label: 'Not encrypted' },
  ] as const;

  let protection = $state<Protection>('passphrase');
  let passphrase = $state('');
  let repeated = $state('');
  let publicKey = $state('');
  let mismatch = $state('');

  async function backUp(): Promise<void> {
    mismatch = protection === 'passphrase' && passphrase !== repeated ? 'The two passphrases differ.' : '';
    if (mismatch) return;
    const choices = { passphrase: { passphrase }, key: { recipients: [publicKey] }, none: undefined };
    const encryption: Encryption | undefined = choices[protection];
    if (encryption) await call('backup.checkEncryption', encryption);
    const suggestedName = `backup-${localDay(Date.now())}.pinard${encryption ? '.age' : ''}`;
    const filters = [{ name: 'Pinard backup', extensions: [encryption ? 'age' : 'pinard'] }];
    await saveFiles(
      { title: 'Back up', suggestedName, filters },
      (target, overwrite) => call('backup.write', { target, overwrite, encryption }),
      onclose,
    );
  }
</script>

<Dialog title="Back up" {onclose} onsubmit={backUp}>
  <Segmented label="Encryption" options={PROTECTIONS} bind:value={protection} />
  {#if protection === 'passphrase'}
    <Field label="Passphrase" hint="Use several words. If it is forgotten, nobody can open the backup.">
      <input type="password" bind:value={passphrase} required autocomplete="new-password" />
    </Field>
    <Field label="The same again" error={mismatch}>
      <input type="password" bind:value={repeated} required autocomplete="new-password" />
    </Field>
  {:else if protection === 'key'}
    <PublicKeyField bind:value={publicKey} />
  {:else}
    <Notice>Anyone who finds this file can read every patient's record.</Notice>
  {/if}

  {#snippet actions()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary">Back up…</button>
  {/snippet}
</Dialog>
