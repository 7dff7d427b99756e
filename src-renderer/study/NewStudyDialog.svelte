<script lang="ts">
  import { call } from '../bridge/bridge.ts';
  import { navigate } from '../shell/router.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { addRecords, type RecordChoice } from './add-records.ts';
  import RecordChooser from './RecordChooser.svelte';
  import StudyFields from './StudyFields.svelte';

  let { onclose }: { onclose: () => void } = $props();

  let name = $state('');
  let annotators = $state.raw<string[]>([]);
  let isBlind = $state(true);
  let includesMother = $state(false);
  let choice = $state.raw<RecordChoice>({ files: [], ids: [] });

  async function create(): Promise<void> {
    const { studyId } = await call('studies.create', { name, annotators, isBlind, includesMother, ids: [] });
    navigate('studies', studyId);
    // A folder takes a while, and its progress shows in the window.
    void addRecords(studyId, choice);
    onclose();
  }
</script>

<Dialog title="New study" widthPx={580} {onclose} onsubmit={create}>
  <StudyFields bind:name bind:annotators />
  <div>
    <label class="row">
      <input type="checkbox" bind:checked={isBlind} />Blind: no annotator sees another person’s beats until all sets are
      final
    </label>
    <label class="row"><input type="checkbox" bind:checked={includesMother} />Annotate the mother’s beats too</label>
    <small class="muted">Neither can be changed later.</small>
  </div>
  <RecordChooser bind:choice />
  {#snippet actions()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary">Make the study</button>
  {/snippet}
</Dialog>
