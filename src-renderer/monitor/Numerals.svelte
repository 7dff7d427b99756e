<!-- @component FHR, MHR and UC, each with the sensor that it comes from, and any other sensor's word beside it. -->
<script lang="ts">
  import Bell from '@lucide/svelte/icons/bell';
  import { TRACE_SOURCE_NAMES } from '../../src-dsp/model/ctg.ts';
  import { SENSOR_TRENDS } from '../../src-dsp/model/sensors.ts';
  import BedNumeral from '../bed/BedNumeral.svelte';
  import { ward } from '../bed/ward.svelte.ts';
  import { formatNumber } from '../ui/format.ts';
  import { live } from '../bed/live.svelte.ts';

  const SOURCES = { ...TRACE_SOURCE_NAMES, ehg: 'EHG' };
  const SIZES = { fhr: 'clamp(72px, 14vh, 150px)', mhr: 'clamp(40px, 7.5vh, 84px)', uc: 'clamp(40px, 7.5vh, 84px)' };

  const limits = $derived(live.alarms?.settings);
  const isChanged = (parameter: string): boolean | undefined =>
    live.alarms?.changedSettings.some((key) => key.startsWith(parameter));
</script>

<div class="numerals">
  {#each ['fhr', 'mhr', 'uc'] as const as parameter (parameter)}
    {@const numeral = live.update?.numerals[parameter]}
    <div class={parameter}>
      <BedNumeral bed={ward.shown} {parameter} size={SIZES[parameter]} />
      <div class="row muted">
        <small class="source">
          {numeral?.source ? `from ${SOURCES[numeral.source]}` : numeral ? 'no sensor' : '\u00a0'}
        </small>
        {#if parameter !== 'uc' && limits}
          <small class="limits numeric" class:changed={isChanged(parameter)} title="Alarm limits">
            <Bell />{limits[`${parameter}LowBpm`]}–{limits[`${parameter}HighBpm`]}{isChanged(parameter)
              ? ' changed'
              : ''}
          </small>
        {/if}
      </div>
    </div>
  {/each}
</div>
{#if live.update?.secondOpinions.length}
  <dl>
    {#each live.update.secondOpinions as { trend, value } (trend)}
      {@const { heart, name } = SENSOR_TRENDS[trend]}
      <div class="row">
        <dt class="grow">{heart.toUpperCase()} <span class="muted">{name}</span></dt>
        <dd class="numeric" style:color="var(--{heart})">{formatNumber(value)}</dd>
      </div>
    {/each}
  </dl>
{/if}

<style>
  .numerals {
    display: grid;
    grid-template-columns: minmax(0, 4fr) minmax(auto, 3fr);
    gap: var(--space-4) var(--space-3);
  }
  .fhr {
    grid-column: span 2;
  }
  .changed {
    padding: 0 var(--space-1);
    border-radius: 3px;
    background: var(--text);
    color: var(--surface);
  }
  .source {
    white-space: nowrap;
  }
  .row {
    flex-wrap: wrap;
    row-gap: 0;
    margin-top: 3px;
  }
  .limits {
    display: flex;
    align-items: center;
    gap: 2px;
  }

  dl {
    margin: 0;
    padding-top: var(--space-2);
    border-top: 1px solid var(--border);
    font-size: 13px;
  }
  dd {
    margin: 0;
    font-size: var(--text-large);
    font-weight: 620;
  }
</style>
