<script lang="ts">
  import Timer from '@lucide/svelte/icons/timer';
  import type { PlacementStatus } from '../../src-main/ward/placement/placement.ts';
  import { live } from '../bed/live.svelte.ts';
  import { call } from '../bridge/bridge.ts';
  import { formatNumber } from '../ui/format.ts';
  import Progress from '../ui/Progress.svelte';
  import { VERDICT_TITLES } from './advice.ts';

  let { status, onchoose }: { status: PlacementStatus; onchoose: (schemeId: string) => void } = $props();
</script>

<div class="stack trials">
  <h3>Compare schemes</h3>
  {#if status.trials.length > 0}
    <ol aria-label="Schemes tried, best first">
      {#each status.trials as trial (trial.schemeId)}
        <li>
          <div class="row">
            <div class="grow">
              <div class="truncate"><strong>{trial.name}</strong></div>
              <small class="muted">
                {#if trial.verdict === 'found'}
                  {formatNumber(trial.fetalMicrovolts)} µV, {formatNumber(trial.fetalSnr)} times the noise,
                  {formatNumber(100 * trial.fetalShare)} % of the time
                {:else}
                  {VERDICT_TITLES[trial.verdict]}
                {/if}
              </small>
            </div>
            {#if trial.schemeId !== status.scheme?.id}
              <button class="compact" aria-label="Use {trial.name}" onclick={() => onchoose(trial.schemeId)}>
                Use
              </button>
            {/if}
          </div>
        </li>
      {/each}
    </ol>
  {/if}
  {#if status.trialFraction !== null}
    <Progress
      label="Trying this scheme"
      fraction={status.trialFraction}
      oncancel={() => call('placement.cancelTrial', { bedId: live.bedId })}
    />
  {:else}
    <small class="muted">Place a scheme and try it, then the next. They are ranked by fetal signal.</small>
    <button disabled={!status.scheme} onclick={() => call('placement.startTrial', { bedId: live.bedId })}>
      <Timer /> Try this scheme for 30 s
    </button>
  {/if}
</div>

<style>
  .trials {
    gap: var(--space-2);
    margin-top: auto;
    padding-top: var(--space-3);
    border-top: 1px solid var(--border);
  }
  ol {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);
    margin: 0;
    padding-left: 20px;
    line-height: 1.25;
  }
</style>
