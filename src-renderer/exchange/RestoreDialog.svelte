<script lang="ts">
  import type { BackupContents } from '../../src-main/archive/backup/restore.ts';
  import type { Unlock } from '../../src-main/archive/backup/routes.ts';
  import type { ChosenFile } from '../../src-main/platform/chosen-files.ts';
  import { call } from '../bridge/bridge.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { formatCount } from '../ui/format.ts';
  import { showError, toast } from '../ui/toasts.svelte.ts';

  interface Props {
    file: ChosenFile;
    contents: BackupContents;
    unlock?: Unlock;
    onclose: () => void;
  }
  let { file, contents, unlock, onclose }: Props = $props();

  let includeErased = $state(false);
  const { absent, ahead, erased, present, patients, studies = 0 } = $derived(contents);
  const sessionCount = $derived(absent + ahead + (includeErased ? erased : 0));

  function restore(): void {
    const done = `Restored ${formatCount(sessionCount, 'session')}.`;
    call('backup.restore', { file, includeErased, unlock }).then(() => toast(done), showError);
    onclose();
  }
</script>

<Dialog title="Restore from a backup" {onclose} onsubmit={restore}>
  <p>Restoring adds from {file.name} whatever this archive lacks. Nothing here is removed or changed.</p>
  <dl class="facts">
    <dt>To be added</dt>
    <dd>{formatCount(absent, 'session')}{patients ? `, and ${formatCount(patients, 'patient')} with none` : ''}</dd>
    {#if studies}
      <dt>Studies to be added</dt>
      <dd>{studies}</dd>
    {/if}
    {#if ahead}
      <dt>To be added as copies</dt>
      <dd>{formatCount(ahead, 'session')} with signal, edits or marks that are not here</dd>
    {/if}
    <dt>Already here</dt>
    <dd>{formatCount(present, 'session')}</dd>
  </dl>
  {#if erased}
    <label class="row">
      <input type="checkbox" bind:checked={includeErased} />
      Also bring back {formatCount(erased, 'session')} that someone erased
    </label>
  {/if}

  {#snippet actions()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary" disabled={sessionCount + patients + studies === 0}>Restore</button>
  {/snippet}
</Dialog>
