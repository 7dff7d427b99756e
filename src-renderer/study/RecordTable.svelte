<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { heartsOf, isSamePerson, RECORD_STATES, type RecordState, wholePercent } from '../../src-dsp/model/study.ts';
  import type { Work, WorkList, WorkListRow } from '../../src-main/archive/studies/work-list.ts';
  import Pager from '../archive/Pager.svelte';
  import { call } from '../bridge/bridge.ts';
  import { href } from '../shell/router.svelte.ts';
  import { confirm } from '../ui/dialogs.ts';
  import { formatCount, formatDuration, formatNumber } from '../ui/format.ts';
  import IconButton from '../ui/IconButton.svelte';
  import { studyInHand } from './open-record.ts';
  import { AGREEMENT_MEANING, formatAgreement } from './wording.ts';

  interface Props {
    list: WorkList;
    recordCount: number;
    operator: string;
    /** Only the records in this state are shown. */
    shownState?: RecordState;
    offset: number;
  }
  let { list, recordCount, operator, shownState = $bindable(), offset = $bindable() }: Props = $props();

  const { study, records } = $derived(list);
  const hearts = $derived(study.annotators.length > 1 ? heartsOf(study) : []);
  const total = $derived(shownState ? list.stateCounts[shownState] : recordCount);

  async function remove({ id, code }: WorkListRow): Promise<void> {
    const message = 'Its session and everyone’s sets on it stay in the archive.';
    if (await confirm({ title: `Take ${code} out of the study?`, message, action: 'Take it out' }))
      await call('studies.removeRecord', { studyId: study.id, id });
  }
</script>

{#snippet doubts(count?: number)}
  {#if count !== undefined}<span class="muted">· {formatCount(count, 'doubt')}</span>{/if}
{/snippet}

{#snippet progress(work: Work | null, { machineDoubts }: WorkListRow)}
  {#if work}
    {wholePercent(work.reviewedShare)} % reviewed
    {@render doubts(work.openDoubts)}
    {#if work.isFinal}<span class="badge accent">Final</span>{/if}
  {:else}
    <span class="muted">Not started</span>
    {@render doubts(machineDoubts)}
  {/if}
{/snippet}

<div class="row compact">
  <label class="row">
    Show
    <select bind:value={shownState} onchange={() => (offset = 0)}>
      <option value={undefined}>All records</option>
      {#each Object.entries(RECORD_STATES) as [value, title] (value)}<option {value}>{title}</option>{/each}
    </select>
  </label>
  <span class="grow"></span>
  <Pager {total} noun={['record']} labels={['Previous page', 'Next page']} bind:offset />
</div>
<div class="card flush compact">
  <table aria-label="Work list">
    <thead>
      <tr>
        <th>Record</th>
        <th>Length</th>
        <th>State</th>
        {#each study.annotators as name (name)}<th>{name}{isSamePerson(name, operator) ? ' (you)' : ''}</th>{/each}
        {#each hearts as heart (heart)}
          <th class="numeric" title={AGREEMENT_MEANING}>Agreement{hearts.length > 1 ? `, ${heart}` : ''} %</th>
        {/each}
        {#if hearts.length > 0}<th class="numeric">Disagreements</th>{/if}
        <th><span class="visually-hidden">Actions</span></th>
      </tr>
    </thead>
    <tbody>
      {#each records as record (record.id)}
        {@const { id, code, name, disputes } = record}
        <tr>
          <th scope="row" class="truncate">
            <a href={href('session', id, 'editor')} onclick={() => (studyInHand.id = study.id)}>{code}</a>
            {#if name !== code}<span class="muted" title={name}>{name}</span>{/if}
          </th>
          <td class="muted">{formatDuration(record.durationSeconds)}</td>
          <td>{RECORD_STATES[record.state]}</td>
          {#each record.work as work, index (index)}<td>{@render progress(work, record)}</td>{/each}
          {#each hearts as heart, index (heart)}<td class="numeric">
              {formatAgreement(record.agreement?.[index])}
            </td>{/each}
          {#if hearts.length > 0}
            <td class="numeric">
              {#if disputes?.open}{formatNumber(disputes.open)} open of{/if}
              {formatNumber(disputes?.found)}
            </td>
          {/if}
          <td class="numeric">
            <IconButton icon={X} label="Take {code} out of the study" onclick={() => remove(record)} />
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .card {
    position: relative;
    overflow-x: auto;
  }
  tbody :is(th, td) {
    padding-block: 2px;
    white-space: nowrap;
  }
  tbody th {
    max-width: 220px;
  }
  tbody th span {
    margin-left: var(--space-1);
    font-weight: 400;
  }
</style>
