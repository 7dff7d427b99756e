<script lang="ts">
  import type { Study } from '../../src-dsp/model/study.ts';
  import { call, isDesktop } from '../bridge/bridge.ts';
  import { plainName, saveFiles } from '../exchange/save.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { formatCount } from '../ui/format.ts';

  interface Props {
    study: Study;
    doneCount: number;
    recordCount: number;
    onclose: () => void;
  }
  let { study, doneCount, recordCount, onclose }: Props = $props();

  let includesUnfinished = $state(false);
  let identified = $state(false);
  const count = $derived(includesUnfinished ? recordCount : doneCount);

  function write(): Promise<void> {
    const choices = { studyId: study.id, includesUnfinished, identified, splitRates: true };
    return saveFiles(
      { title: 'Name the data set’s folder', suggestedName: `${plainName(study.name)}-data-set`, avoidsSources: true },
      (target, overwrite) => call('studies.export', { ...choices, target, overwrite }),
      onclose,
    );
  }
</script>

<Dialog title="Export the study" widthPx={520} {onclose} onsubmit={write}>
  <p>
    A new folder of WFDB records as PhysioNet publishes them: the reference, each annotator’s beats, and a README of the
    counts and the agreement. Done so far: {doneCount} of {formatCount(recordCount, 'record')}.
  </p>
  {#if doneCount < recordCount}
    <label class="row">
      <input type="checkbox" bind:checked={includesUnfinished} />Include the unfinished records, with no reference
    </label>
  {/if}
  <div>
    <label class="row">
      <input type="checkbox" bind:checked={identified} />Include patients’ and annotators’ names
    </label>
    <small class="muted">
      {identified
        ? 'The files will hold names, IDs, dates and all notes. Handle them as patient records.'
        : 'De-identified: annotators are A1, A2 and so on, and the only typed text is the study’s name.'}
    </small>
  </div>
  {#snippet actions()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary" disabled={count === 0}>Export {formatCount(count, 'record')}{isDesktop ? '…' : ''}</button>
  {/snippet}
</Dialog>
