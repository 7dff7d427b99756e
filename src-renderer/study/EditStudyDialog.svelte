<script lang="ts">
  import { untrack } from 'svelte';
  import type { Study } from '../../src-dsp/model/study.ts';
  import { call } from '../bridge/bridge.ts';
  import { account } from '../shell/account.svelte.ts';
  import { navigate } from '../shell/router.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { confirm } from '../ui/dialogs.ts';
  import StudyFields from './StudyFields.svelte';

  let { study, onclose }: { study: Study; onclose: () => void } = $props();

  let name = $state(untrack(() => study.name));
  let annotators = $state.raw(untrack(() => study.annotators));

  async function save(): Promise<void> {
    await call('studies.change', { studyId: study.id, name, annotators });
    onclose();
  }

  async function remove(): Promise<void> {
    const message =
      'Its work list goes. Its sessions and everyone’s sets stay in the archive, and are no longer hidden.';
    if (!(await confirm({ title: `Delete “${study.name}”?`, message, action: 'Delete study' }))) return;
    await call('studies.remove', { studyId: study.id });
    navigate('studies');
    onclose();
  }
</script>

<Dialog title="Edit the study" {onclose} onsubmit={save}>
  <StudyFields bind:name bind:annotators />
  <p class="muted">The sets of someone who is taken off the list stay, but no longer count.</p>
  {#snippet actions()}
    {#if account.isAdmin}<button type="button" onclick={remove}>Delete study…</button>{/if}
    <span class="grow"></span>
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary">Save</button>
  {/snippet}
</Dialog>
