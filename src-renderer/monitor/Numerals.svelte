<!-- @component FHR, MHR and UC, each with the sensor that it comes from, and any other sensor's rate beside it. -->
<script lang="ts">
  import Bell from '@lucide/svelte/icons/bell';
  import { TRACE_SOURCE_NAMES } from '../../src-dsp/model/ctg.ts';
  import { TWINS_CAVEAT } from '../../src-dsp/model/fetus.ts';
  import { SENSOR_TRENDS } from '../../src-dsp/model/sensors.ts';
  import type { Numeral } from '../../src-main/ward/bed/live.ts';
  import BedNumeral from '../bed/BedNumeral.svelte';
  import { setFetuses } from '../bed/fetuses.ts';
  import { ward } from '../bed/ward.svelte.ts';
  import TwinOffset from '../charts/strip/TwinOffset.svelte';
  import { formatNumber } from '../ui/format.ts';
  import { live } from '../bed/live.svelte.ts';

  const SOURCES = { ...TRACE_SOURCE_NAMES, ehg: 'EHG' };
  const SIZES = {
    twins: 'clamp(56px, 4.2vw, 84px)',
    fhr: 'clamp(72px, 14vh, 150px)',
    mhr: 'clamp(40px, 7.5vh, 84px)',
    uc: 'clamp(40px, 7.5vh, 84px)',
  };

  const hasSecond = $derived(live.hasTwin);
  const parameters = $derived(hasSecond ? (['fhr', 'fhr2', 'mhr', 'uc'] as const) : (['fhr', 'mhr', 'uc'] as const));
  const limits = $derived(live.alarms?.settings);
  const isChanged = (parameter: string): boolean | undefined =>
    live.alarms?.changedSettings.some((key) => key.startsWith(parameter));

  function sourceOf({ source, sensor, value }: Numeral): string {
    if (!source || (sensor === null && value === null)) return 'no sensor';
    return `from ${sensor ?? SOURCES[source]}`;
  }
</script>

{#snippet twinsSwitch()}
  <div class="row count">
    {#if hasSecond}<TwinOffset isByNumerals />{/if}
    <label class="row">
      <!-- The tick follows the bed, since the change may be refused or called off. -->
      <input
        type="checkbox"
        checked={live.status?.fetuses === 2}
        onclick={(event) => (event.preventDefault(), setFetuses(live.status?.fetuses === 2 ? 1 : 2))}
      />Twins
    </label>
  </div>
{/snippet}

<div class="numerals" class:twins={hasSecond}>
  {#if hasSecond}{@render twinsSwitch()}{/if}
  {#each parameters as parameter (parameter)}
    {@const numeral = live.update?.numerals[parameter]}
    <div class={parameter}>
      <BedNumeral
        bed={ward.shown}
        {parameter}
        size={parameter === 'fhr2' || (parameter === 'fhr' && hasSecond) ? SIZES.twins : SIZES[parameter]}
      />
      <div class="row muted">
        <small class="source">
          {numeral ? sourceOf(numeral) : '\u00a0'}
        </small>
        {#if parameter !== 'uc' && parameter !== 'fhr2' && limits}
          <small class="limits numeric" class:changed={isChanged(parameter)} title="Alarm limits">
            <Bell />{limits[`${parameter}LowBpm`]}–{limits[`${parameter}HighBpm`]}{isChanged(parameter)
              ? ' changed'
              : ''}
          </small>
        {/if}
        {#if parameter === 'fhr' && !hasSecond}{@render twinsSwitch()}{/if}
      </div>
    </div>
  {/each}
</div>
{#if hasSecond && live.update?.numerals.fhr.source === 'ecg'}<small class="muted">{TWINS_CAVEAT}</small>{/if}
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
  .twins {
    grid-template-columns: 1fr 1fr;
    row-gap: var(--space-2);
  }
  .twins .fhr {
    grid-column: auto;
  }
  .row.count {
    grid-column: 1 / -1;
    gap: var(--space-3);
    margin: 0 0 0 auto;
    font-size: var(--text-small);
  }
  .count :global(label.row) {
    gap: 4px;
    margin: 0;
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
