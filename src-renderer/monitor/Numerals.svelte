<!-- @component FHR, MHR and UC, each with the sensor that it comes from, and any other sensor's word beside it. -->
<script lang="ts">
  import { TRACE_SOURCE_NAMES } from '../../src-dsp/model/ctg.ts';
  import { SENSOR_TRENDS } from '../../src-dsp/model/sensors.ts';
  import { formatNumber } from '../ui/format.ts';
  import Numeral from '../ui/Numeral.svelte';
  import { live } from './live.svelte.ts';

  const SOURCES = { ...TRACE_SOURCE_NAMES, ehg: 'EHG' };
  const SIZES = { fhr: 'clamp(72px, 14vh, 150px)', mhr: 'clamp(40px, 7.5vh, 84px)', uc: 'clamp(40px, 7.5vh, 84px)' };
</script>

<div class="numerals">
  {#each ['fhr', 'mhr', 'uc'] as const as parameter (parameter)}
    {@const numeral = live.update?.numerals[parameter]}
    <div class={parameter}>
      <Numeral {parameter} value={numeral?.value} size={SIZES[parameter]} />
      <small class="muted">
        {numeral?.source ? `from ${SOURCES[numeral.source]}` : numeral ? 'no sensor' : '\u00a0'}
      </small>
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
    grid-template-columns: 1fr minmax(50%, auto);
    gap: var(--space-3) var(--space-2);
  }
  .fhr {
    grid-column: span 2;
  }
  small {
    display: block;
    font-size: var(--text-small);
    white-space: nowrap;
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
