<script lang="ts">
  import { call, saveAs } from '../bridge/bridge.ts';
  import Field from '../ui/Field.svelte';
  import Notice from '../ui/Notice.svelte';
  import { errorMessage } from '../ui/toasts.svelte.ts';

  let { value = $bindable() }: { value: string } = $props();

  let made = $state<{ key: string; fileName: string }>();
  let error = $state('');

  async function makeKey(): Promise<void> {
    error = '';
    const options = { title: 'Save the secret key', suggestedName: 'pinard-secret-key.txt', avoidsSources: true };
    try {
      await saveAs(options, async (target) => {
        value = await call('backup.newKey', { target });
        made = { key: value, fileName: target.name };
      });
    } catch (failure) {
      error = errorMessage(failure);
    }
  }
</script>

<Field label="Public key" hint="It starts with age1. Only its secret key opens the backup." {error}>
  <input bind:value required autocomplete="off" spellcheck="false" />
</Field>
{#if made && made.key === value}
  <Notice>
    The secret key is in {made.fileName}. Keep it away from this computer and from the backups. Without it, nobody can
    restore them.
  </Notice>
{:else}
  <div class="row"><button type="button" onclick={makeKey}>Make a new key…</button></div>
{/if}
