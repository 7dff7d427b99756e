<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { WRITTEN_EXTENSIONS, WRITTEN_FORMATS, type WrittenExtension } from '../../src-dsp/model/written-formats.ts';
  import { isGivenName } from '../../src-dsp/wording/session-name.ts';
  import { call, isDesktop, on } from '../bridge/bridge.ts';
  import type { Session } from '../shell/feature.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import { formatCount } from '../ui/format.ts';
  import { query } from '../ui/query.svelte.ts';
  import RangeFields from '../ui/RangeFields.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import { readRange } from '../ui/typed-range.ts';
  import { plainName, saveFiles } from './save.ts';
  import SessionChooser from './SessionChooser.svelte';
  import SetChooser from './SetChooser.svelte';

  let { session, onclose }: { session?: Session; onclose: () => void } = $props();

  const FORMATS = WRITTEN_EXTENSIONS.map((value) => ({ value, label: WRITTEN_FORMATS[value].label }));
  const SCOPES = [
    { value: false, label: 'This session' },
    { value: true, label: 'Several, as a data set' },
  ];
  const DATA_SET_SETS = [
    { value: undefined, label: 'All; the corrected set, or else the machine’s, is the main one' },
    { value: 'final', label: 'Only sets marked final' },
    { value: 'machine', label: 'Only the machine’s beats' },
    { value: 'imported', label: 'Only imported references' },
    { value: 'none', label: 'None' },
  ];

  let isDataSet = $state(untrack(() => !session));
  let sessionIds = $state.raw(untrack(() => (session ? [session.id] : [])));
  let extension = $state<WrittenExtension>('hea');
  let range = $state({ from: '', to: '' });
  let dataSetSets = $state<string>();
  /** Until the user chooses, the workstation does, and so includes an analysis that is still running. */
  let sets = $state.raw<string[]>();
  let tables = $state(false);
  let splitRates = $state(true);
  let identified = $state(false);

  const available = query(() => session && call('exchange.sets', { id: session.id }));
  onMount(() => on('analysis.changed', available.refresh));
  const format = $derived(WRITTEN_FORMATS[extension]);

  const mayHaveSeveralRates = $derived(isDataSet || new Set(session?.channels.map(({ rateHz }) => rateHz)).size > 1);

  function exportSession({ id, name, origin, durationSeconds }: Session): Promise<void> {
    const stretch = readRange(range, durationSeconds);
    // A recorded session's name may hold the patient's, or the date.
    const suggestedName = `${plainName((origin !== 'device' && !isGivenName(name)) || identified ? name : '')}.${extension}`;
    const choices = { id, format: extension, ...stretch, sets, tables, splitRates, identified };
    const filters = [{ name: format.label, extensions: [extension] }];
    return saveFiles(
      { title: 'Export', suggestedName, filters },
      (target, overwrite) => call('exchange.export', { ...choices, target, overwrite }),
      onclose,
    );
  }

  function exportDataSet(): Promise<void> {
    if (!sessionIds.length) throw new Error('Tick at least one session.');
    const choices = {
      ids: sessionIds,
      format: extension,
      sets: dataSetSets ? [dataSetSets] : undefined,
      tables,
      splitRates,
      identified,
    };
    return saveFiles(
      { title: 'Name the data set’s folder', suggestedName: 'data-set' },
      (target, overwrite) => call('exchange.exportDataSet', { ...choices, target, overwrite }),
      onclose,
    );
  }
</script>

<Dialog
  title={session ? 'Export' : 'Export a data set'}
  widthPx={560}
  {onclose}
  onsubmit={() => (session && !isDataSet ? exportSession(session) : exportDataSet())}
>
  {#if session}<div><Segmented label="What to export" options={SCOPES} bind:value={isDataSet} /></div>{/if}
  <fieldset>
    <legend>Format</legend>
    <div class="row">
      <Segmented label="Format" options={FORMATS} bind:value={extension} />
      <small class="grow muted">{format.hint}</small>
    </div>
  </fieldset>
  {#if session && !isDataSet}
    <RangeFields bind:range durationSeconds={session.durationSeconds} />
    {#if available.value?.sets.length}
      <SetChooser
        sets={available.value.sets}
        bind:chosen={() => sets ?? available.value?.chosen ?? [], (ids) => (sets = ids)}
      />
    {/if}
  {:else}
    <SessionChooser bind:chosen={sessionIds} />
    <Field label="Annotation sets">
      <select bind:value={dataSetSets}>
        {#each DATA_SET_SETS as { value, label } (label)}<option {value}>{label}</option>{/each}
      </select>
    </Field>
  {/if}

  {#if extension === 'hea' && mayHaveSeveralRates}
    <div>
      <label class="row"><input type="checkbox" bind:checked={splitRates} />One record for each sample rate</label>
      <small class="muted">
        {splitRates
          ? 'The main record holds the ECG and its beats, so that other programs read it rightly.'
          : 'In one record of several rates, other programs average the samples unless told not to.'}
      </small>
    </div>
  {/if}
  <label class="row"><input type="checkbox" bind:checked={tables} />Add the beats and the trends as CSV tables</label>
  <div>
    <label class="row"><input type="checkbox" bind:checked={identified} />Include who the patient is</label>
    <small class="muted">
      {identified
        ? 'The files will hold her name and ID, the date, and all notes. Handle them as patient records.'
        : 'De-identified: the files will hold no name, ID, date or free text.'}
    </small>
  </div>

  {#snippet actions()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary">
      {isDataSet ? `Export ${formatCount(sessionIds.length, 'session')}` : 'Export'}{isDesktop ? '…' : ''}
    </button>
  {/snippet}
</Dialog>
