<script lang="ts">
  import Dialog from '../ui/Dialog.svelte';
  import { addRecords, type RecordChoice } from './add-records.ts';
  import RecordChooser from './RecordChooser.svelte';

  let { studyId, onclose }: { studyId: string; onclose: () => void } = $props();
  let choice = $state.raw<RecordChoice>({ files: [], ids: [] });

  function add(): void {
    void addRecords(studyId, choice);
    onclose();
  }
</script>

<Dialog title="Add records" widthPx={580} {onclose} onsubmit={add}>
  <RecordChooser bind:choice />
  {#snippet actions()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary" disabled={choice.files.length + choice.ids.length === 0}>Add</button>
  {/snippet}
</Dialog>
