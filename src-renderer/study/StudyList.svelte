<script lang="ts">
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import Plus from '@lucide/svelte/icons/plus';
  import { onMount } from 'svelte';
  import { call, on } from '../bridge/bridge.ts';
  import { href } from '../shell/router.svelte.ts';
  import { showDialog } from '../ui/dialogs.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import { formatDate, formatNumber } from '../ui/format.ts';
  import Notice from '../ui/Notice.svelte';
  import Page from '../ui/Page.svelte';
  import { query } from '../ui/query.svelte.ts';
  import NewStudyDialog from './NewStudyDialog.svelte';

  const studies = query(() => call('studies.list'));
  onMount(() => on('studies.changed', studies.refresh));
</script>

{#snippet newStudy()}
  <button class="primary" onclick={() => showDialog(NewStudyDialog, {})}><Plus />New study</button>
{/snippet}

<Page title="Studies" subtitle="Records that a team annotates into one reference">
  {#snippet actions()}{#if studies.value?.length}{@render newStudy()}{/if}{/snippet}
  {#if studies.error}<Notice kind="error">{studies.error}</Notice>{/if}
  {#if studies.value?.length}
    <div class="card flush">
      <table>
        <thead>
          <tr>
            <th>Study</th>
            <th>Annotators</th>
            <th class="numeric">Records</th>
            <th class="numeric">Done</th>
            <th>Made</th>
          </tr>
        </thead>
        <tbody>
          {#each studies.value as study (study.id)}
            <tr>
              <th scope="row">
                <a href={href('studies', study.id)}>{study.name}</a>
                {#if study.isBlind}<span class="badge">Blind</span>{/if}
              </th>
              <td>{study.annotators.join(', ')}</td>
              <td class="numeric">{formatNumber(study.recordCount)}</td>
              <td class="numeric">{formatNumber(study.doneCount)}</td>
              <td class="muted">{formatDate(study.createdAt)}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  {:else if studies.value}
    <EmptyState
      icon={ListChecks}
      title="There is no study yet"
      message="A study is a list of records and the people who annotate them. Each corrects the beats alone, their disagreements are settled, and the result exports as a data set."
    >
      {@render newStudy()}
    </EmptyState>
  {/if}
</Page>

<style>
  tbody :is(th, td) {
    overflow-wrap: anywhere;
  }
</style>
