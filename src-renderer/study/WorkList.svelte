<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import FileQuestion from '@lucide/svelte/icons/file-question-mark';
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import { onMount } from 'svelte';
  import { hasAnnotator, type RecordState } from '../../src-dsp/model/study.ts';
  import { PAGE_SIZE } from '../archive/Pager.svelte';
  import { call, on } from '../bridge/bridge.ts';
  import { href } from '../shell/router.svelte.ts';
  import { showDialog } from '../ui/dialogs.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import Notice from '../ui/Notice.svelte';
  import Page from '../ui/Page.svelte';
  import { query } from '../ui/query.svelte.ts';
  import { useShortcuts } from '../ui/shortcuts.svelte.ts';
  import AddRecordsDialog from './AddRecordsDialog.svelte';
  import EditStudyDialog from './EditStudyDialog.svelte';
  import ExportStudyDialog from './ExportStudyDialog.svelte';
  import { openNextRecord } from './open-record.ts';
  import RecordTable from './RecordTable.svelte';
  import StudySummary from './StudySummary.svelte';

  let { studyId }: { studyId: string } = $props();

  let shownState = $state<RecordState>();
  let offset = $state(0);

  const listed = query(() => call('studies.workList', { studyId, state: shownState, offset, limit: PAGE_SIZE }));
  const operator = query(() => call('app.operator'));
  const list = $derived(listed.value);

  for (const event of ['studies.changed', 'sessions.changed', 'analysis.changed', 'annotation.changed'] as const) {
    onMount(() => on(event, listed.refresh));
  }
  useShortcuts('Study', [{ keys: ['Q'], label: 'Next record', isOnce: true, run: () => openNextRecord(studyId) }]);

  const addRecords = (): Promise<void> => showDialog(AddRecordsDialog, { studyId });
</script>

{#if listed.error}
  <EmptyState icon={FileQuestion} title="This study cannot be shown" message={listed.error}>
    <a class="button primary" href={href('studies')}>Back to the studies</a>
  </EmptyState>
{:else if list}
  {@const { study, stateCounts } = list}
  {@const recordCount = Object.values(stateCounts).reduce((sum, count) => sum + count)}
  <Page title={study.name} subtitle={study.includesMother ? 'Fetal and maternal beats' : 'Fetal beats'}>
    {#snippet beside()}{#if study.isBlind}<span class="badge accent">Blind</span>{/if}{/snippet}
    {#snippet actions()}
      <button class="quiet" onclick={() => showDialog(EditStudyDialog, { study })}><Pencil />Edit</button>
      {#if recordCount > 0}
        <button class="quiet" onclick={addRecords}><Plus />Add records</button>
        <a class="button" href={href('lab', 'study', studyId)}><FlaskConical />Rank methods</a>
        <button onclick={() => showDialog(ExportStudyDialog, { study, recordCount, doneCount: stateCounts.done })}>
          <Download />Export
        </button>
        <button class="primary" onclick={() => openNextRecord(studyId)}>Next record <kbd>Q</kbd></button>
      {/if}
    {/snippet}
    {#if operator.value && !hasAnnotator(study, operator.value)}
      <Notice>
        You are working as <strong>{operator.value}</strong>, who is not one of this study’s annotators. You see every
        set and can adjudicate. To annotate, work under an annotator’s name: {study.annotators.join(', ')}.
      </Notice>
    {/if}
    {#if recordCount > 0}
      <StudySummary {list} />
      <RecordTable {list} {recordCount} operator={operator.value ?? ''} bind:shownState bind:offset />
    {:else}
      <EmptyState
        icon={ListChecks}
        title="This study has no records yet"
        message="Add a folder of recordings, or sessions of the archive."
      >
        <button class="primary" onclick={addRecords}><Plus />Add records</button>
      </EmptyState>
    {/if}
  </Page>
{/if}
