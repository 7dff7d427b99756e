<script lang="ts">
  import { untrack } from 'svelte';
  import { KEPT_DAYS } from '../../src-dsp/model/daily-backup.ts';
  import type { DailyPlan } from '../../src-main/archive/backup/daily-plan.ts';
  import type { ChosenFile } from '../../src-main/platform/chosen-files.ts';
  import { call, chooseFiles, isDesktop } from '../bridge/bridge.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import Notice from '../ui/Notice.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import PublicKeyField from './PublicKeyField.svelte';

  let { plan, onclose }: { plan?: DailyPlan; onclose: () => void } = $props();

  const PROTECTIONS = [
    { value: 'key', label: 'With a key' },
    { value: 'none', label: 'Not encrypted' },
  ] as const;

  const before = untrack(() => plan);
  let folder = $state.raw<ChosenFile>();
  let protection = $state<'key' | 'none'>(before?.recipients.length === 0 ? 'none' : 'key');
  let publicKeys = $state(before?.recipients.join(' ') ?? '');
  let keptDays = $state(before?.keptDays ?? KEPT_DAYS.usual);

  async function chooseFolder(): Promise<void> {
    const [chosen] = await chooseFiles({ title: 'Choose where daily backups go', filters: [], isFolder: true });
    folder = chosen ?? folder;
  }

  async function save(): Promise<void> {
    const recipients = protection === 'key' ? publicKeys.trim().split(/\s+/) : [];
    await call('backup.setDaily', { folder, keptDays, recipients });
    onclose();
  }
</script>

<Dialog title="Daily backup" {onclose} onsubmit={save}>
  <div class="row">
    <p class="grow truncate">
      {folder ? folder.name || 'The chosen drive' : (before?.folder ?? 'No folder is chosen yet.')}
    </p>
    {#if isDesktop}<button type="button" onclick={chooseFolder}>Choose a folder…</button>{/if}
  </div>
  <Field label="Days to keep" hint="Older daily backups are deleted. No other file is.">
    <input type="number" bind:value={keptDays} required min="1" max={KEPT_DAYS.most} />
  </Field>
  <Segmented label="Encryption" options={PROTECTIONS} bind:value={protection} />
  {#if protection === 'key'}
    <PublicKeyField bind:value={publicKeys} />
  {:else}
    <Notice>Anyone who finds the disk can read every patient's record.</Notice>
  {/if}

  {#snippet actions()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary">Save and back up</button>
  {/snippet}
</Dialog>
