<!-- @component What each design measures, and its taps to take away. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { FilterView } from '../../../src-dsp/lab/filter-view.ts';
  import { FILTER_DESIGNS } from '../../../src-dsp/model/filter.ts';
  import { formatNumber } from '../../ui/format.ts';
  import { HEARTS } from '../../ui/hearts.ts';
  import Segmented from '../../ui/Segmented.svelte';
  import { palette } from '../../ui/theme.svelte.ts';
  import { lineLook } from '../common/axes.ts';
  import { saveTable } from '../common/save.ts';
  import { FIGURES, type Measurement, MEASUREMENTS } from './filter-options.ts';
  import { figuresTable } from './tables.ts';
  import { useInMethod } from './use-in-method.ts';

  let { views, measurement = $bindable() }: { views: FilterView[]; measurement: Measurement } = $props();

  function saveTaps({ spec, taps }: FilterView): Promise<void> {
    return saveTable(
      `${spec.design} ${spec.tapCount} taps`,
      Array.from(taps, (tap) => [tap]),
    );
  }
</script>

<section class="card flush compact" aria-label="Measured response">
  <div class="row bar">
    <h2>Measured from</h2>
    <Segmented label="Measured from" options={MEASUREMENTS} bind:value={measurement} />
    <span class="grow"></span>
    <button
      onclick={() =>
        saveTable('filter response', figuresTable(views.map(({ spec, response }) => ({ ...spec, response }))))}
    >
      <Download />Save as CSV
    </button>
  </div>
  <div class="scroller">
    <table>
      <thead>
        <tr>
          <th>Design</th>
          <th>Edges, Hz</th>
          <th class="numeric">Passband, dB</th>
          {#each FIGURES as { title, unit } (title)}<th class="numeric">{title}, {unit}</th>{/each}
          <th class="numeric">Taps</th>
          <th>Use in a method</th>
        </tr>
      </thead>
      <tbody>
        {#each views as view, index (view.spec.design)}
          {@const figures = view.response[measurement]}
          {@const { color, lineStyle } = lineLook(index, palette().series)}
          {@const name = FILTER_DESIGNS[view.spec.design]}
          <tr>
            <th scope="row"><span class="swatch" style:border-top="2px {lineStyle.type} {color}"></span>{name}</th>
            <td>{figures?.edgesHz.map((edge) => Number(edge.toFixed(2))).join(', ') ?? 'No band is left'}</td>
            <td class="numeric">
              {formatNumber(figures?.passbandMinDb, 3)} to {formatNumber(figures?.passbandMaxDb, 3)}
            </td>
            {#each FIGURES as { title, decimals, of } (title)}
              <td class="numeric">{formatNumber(of(view.response, measurement), decimals)}</td>
            {/each}
            <td class="numeric taps">
              <button class="quiet" title="Save the taps of {name}" onclick={() => saveTaps(view)}>
                <span class="visually-hidden">Save the taps of {name}:</span>{view.taps.length}<Download />
              </button>
            </td>
            <td class="taps">
              {#each HEARTS as { value: heart, label } (heart)}
                <button
                  class="quiet"
                  aria-label="Use {name} as the {heart} filter"
                  onclick={() => useInMethod(view.spec, heart)}
                >
                  {label}
                </button>
              {/each}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
</section>

<style>
  section {
    display: flex;
    flex: none;
    flex-direction: column;
    max-height: 32%;
  }

  .bar {
    padding: var(--space-2) var(--space-3) 0;
  }

  .scroller {
    position: relative;
    overflow-y: auto;
  }

  th,
  td {
    padding-block: var(--space-1);
    white-space: nowrap;
  }

  .taps {
    padding: 0;
  }

  .swatch {
    display: inline-block;
    width: 16px;
    margin-right: var(--space-2);
    vertical-align: middle;
  }

  tr > :not(:first-child, .taps),
  .taps button {
    padding-inline: 6px;
  }
</style>
