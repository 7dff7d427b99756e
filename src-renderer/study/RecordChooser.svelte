<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { chooseFiles, isDesktop } from '../bridge/bridge.ts';
  import SessionChooser from '../exchange/SessionChooser.svelte';
  import { formatCount } from '../ui/format.ts';
  import Segmented from '../ui/Segmented.svelte';
  import type { RecordChoice } from './add-records.ts';

  let { choice = $bindable() }: { choice: RecordChoice } = $props();

  const SOURCES = [
    { value: 'files', label: isDesktop ? 'From a folder' : 'From files' },
    { value: 'archive', label: 'From the archive' },
  ];
  let source = $state('files');

  const summary = $derived(
    [
      choice.files.length === 1
        ? choice.files[0].name
        : choice.files.length && formatCount(choice.files.length, 'file'),
      choice.ids.length && formatCount(choice.ids.length, 'session'),
    ]
      .filter(Boolean)
      .join(' and '),
  );

  async function choose(isFolder: boolean): Promise<void> {
    const files = await chooseFiles({ title: 'Choose the records', filters: [], multiple: true, isFolder });
    if (files.length > 0) choice = { ...choice, files };
  }
</script>

<fieldset class="stack">
  <legend>Records</legend>
  <div class="row">
    <Segmented label="Where the records are" options={SOURCES} bind:value={source} />
    <output class="muted grow truncate">{summary || 'None chosen'}</output>
  </div>
  {#if source === 'files'}
    <div class="row">
      {#if isDesktop}<button type="button" onclick={() => choose(true)}><FolderOpen />Choose a folder…</button>{/if}
      <button type="button" onclick={() => choose(false)}>Choose files or a zip…</button>
    </div>
    <small class="muted">A file that is stored already joins as that session.</small>
  {:else}
    <SessionChooser bind:chosen={() => choice.ids, (ids) => (choice = { ...choice, ids })} />
  {/if}
</fieldset>

<style>
  fieldset {
    gap: var(--space-2);
  }
</style>
