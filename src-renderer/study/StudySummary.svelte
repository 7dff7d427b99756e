<script lang="ts">
  import { heartsOf, RECORD_STATES, type RecordState } from '../../src-dsp/model/study.ts';
  import type { WorkList } from '../../src-main/archive/studies/work-list.ts';
  import { formatCount, formatNumber } from '../ui/format.ts';
  import { AGREEMENT_MEANING, describeDifference, formatAgreement } from './wording.ts';

  let { list }: { list: WorkList } = $props();

  const { study, stateCounts, comparedCount, agreement } = $derived(list);
</script>

<div class="card row">
  <dl class="row">
    {#each Object.entries(RECORD_STATES) as [state, title] (state)}
      <div>
        <dt>{title}</dt>
        <dd class="figure numeric">{formatNumber(stateCounts[state as RecordState])}</dd>
      </div>
    {/each}
  </dl>
  <span class="grow"></span>
  {#if study.annotators.length > 1}
    <dl class="row" title={AGREEMENT_MEANING}>
      {#each heartsOf(study) as heart, index (heart)}
        <div>
          <dt>Agreement on {heart} beats, over {formatCount(comparedCount, 'record')}</dt>
          <dd>
            <span class="figure numeric" data-testid="agreement-{heart}">{formatAgreement(agreement[index])} %</span>
            {#if agreement[index].allBeats}<small class="muted">{describeDifference(agreement[index])}</small>{/if}
          </dd>
        </div>
      {/each}
    </dl>
  {/if}
</div>

<style>
  .card,
  dl {
    flex-wrap: wrap;
    align-items: start;
    gap: var(--space-3) var(--space-5);
  }
  .card {
    padding-block: var(--space-3);
  }
  dt {
    color: var(--text-muted);
    font-size: var(--text-small);
  }
  .figure {
    margin-right: var(--space-1);
    font-size: var(--text-large);
    font-weight: 600;
  }
</style>
