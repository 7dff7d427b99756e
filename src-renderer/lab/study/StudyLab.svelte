<!-- @component Ranks methods over all of a study's records. -->
<script lang="ts">
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import Play from '@lucide/svelte/icons/play';
  import type { Heart } from '../../../src-dsp/model/detection.ts';
  import { call } from '../../bridge/bridge.ts';
  import { runningTasks } from '../../shell/tasks.svelte.ts';
  import EmptyState from '../../ui/EmptyState.svelte';
  import { formatCount } from '../../ui/format.ts';
  import { HEARTS } from '../../ui/hearts.ts';
  import { query } from '../../ui/query.svelte.ts';
  import Segmented from '../../ui/Segmented.svelte';
  import Bench from '../common/Bench.svelte';
  import { choices, chosenMethods } from '../common/choices.svelte.ts';
  import MethodList from '../methods/MethodList.svelte';
  import { rankings } from './rankings.ts';
  import StudyResults from './StudyResults.svelte';

  let { studyId }: { studyId: string } = $props();

  let heart = $state<Heart>('fetal');
  const methods = query(() => call('lab.methods'));
  const ranking = $derived(rankings.get(studyId));
  const isRunning = $derived(runningTasks().some(({ kind }) => kind === 'lab-study'));

  async function run(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (isRunning) return;
    const request = { studyId, heart, methods: chosenMethods(methods.value ?? []) };
    rankings.set(request.studyId, { ...(await call('lab.rankStudy', request)), heart: request.heart });
  }
</script>

<Bench>
  {#snippet settings()}
    <form class="stack" onsubmit={run}>
      <div><Segmented label="Heart" options={HEARTS} bind:value={heart} /></div>
      <MethodList methods={methods.value ?? []} />
      <button class="primary" disabled={choices.methods.length === 0} aria-disabled={isRunning}>
        <Play />{isRunning ? 'Running…' : `Rank ${formatCount(choices.methods.length, 'method')}`}
      </button>
    </form>
  {/snippet}
  {#if ranking}
    <StudyResults {ranking} methods={methods.value ?? []} />
  {:else}
    <EmptyState
      icon={FlaskConical}
      title="Nothing has been run on this study"
      message="Tick some methods and press Rank. Each is scored on every record against the study’s final reference or, until there is one, the record’s annotation file."
    />
  {/if}
</Bench>

<style>
  form {
    flex: 1;
    gap: var(--space-2);
    min-height: 0;
  }
  .primary {
    flex: none;
    min-height: 36px;
  }
</style>
