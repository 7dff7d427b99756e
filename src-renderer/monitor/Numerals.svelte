<!-- @component FHR, MHR and UC, each with the sensor that it comes from, and any other sensor's word beside it. -->
<script lang="ts">
  import Bell from '@lucide/svelte/icons/bell';
  import { TRACE_SOURCE_NAMES } from '../../src-dsp/model/ctg.ts';
  import { SENSOR_TRENDS } from '../../src-dsp/model/sensors.ts';
  import { ALARMED_RATES, alarms } from '../alarms/alarms.svelte.ts';
  import { formatNumber } from '../ui/format.ts';
  import Numeral from '../ui/Numeral.svelte';
  import { live } from '../bed/live.svelte.ts';

  const SOURCES = { ...TRACE_SOURCE_NAMES, ehg: 'EHG' };
  const SIZES = { fhr: 'clamp(72px, 14vh, 150px)', mhr: 'clamp(40px, 7.5vh, 84px)', uc: 'clamp(40px, 7.5vh, 84px)' };

  // A preview raises no alarm, so it shows no limits.
  const limits = $derived(live.status?.sessionId ? alarms.settings : undefined);
  const isAlarmed = (parameter: string): boolean | undefined =>
    limits && alarms.state?.alarms.some(({ kind, hasEnded }) => ALARMED_RATES[kind] === parameter && !hasEnded);
</script>

<div class="numerals">
  {#each ['fhr', 'mhr', 'uc'] as const as parameter (parameter)}
    {@const numeral = live.update?.numerals[parameter]}
    <div class={parameter} class:alarmed={isAlarmed(parameter)}>
      <Numeral {parameter} value={numeral?.value} size={SIZES[parameter]} />
      <div class="row muted">
        <small class="source">
          {numeral?.source ? `from ${SOURCES[numeral.source]}` : numeral ? 'no sensor' : '\u00a0'}
        </small>
        {#if parameter !== 'uc' && limits}
          <small class="limits numeric" title="Alarm limits">
            <Bell />{limits[`${parameter}LowBpm`]}–{limits[`${parameter}HighBpm`]}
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
  .alarmed {
    border-radius: 2px;
    outline: 3px solid var(--alarm-high);
    outline-offset: 4px;
  }
  .source {
    white-space: nowrap;
  }
  .row {
    flex-wrap: wrap;
    row-gap: 0;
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
