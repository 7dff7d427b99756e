<script lang="ts">
  import { onMount } from 'svelte';
  import type { Heart } from '../../../src-dsp/model/detection.ts';
  import { call, on } from '../../bridge/bridge.ts';
  import Chart from '../../charts/Chart.svelte';
  import { formatNumber } from '../../ui/format.ts';
  import Notice from '../../ui/Notice.svelte';
  import { query } from '../../ui/query.svelte.ts';
  import type { Palette } from '../../ui/theme.svelte.ts';
  import Plot from '../common/Plot.svelte';
  import { blandAltmanOption, histogramOption, type RateLook, rateOption, scatterOption } from './rate-options.ts';

  interface Props {
    runId: number;
    heart: Heart;
    setId?: string;
    subject: string;
    view: 'rate' | 'agreement';
  }

  let { runId, heart, setId, subject, view }: Props = $props();

  const AGREEMENT_PLOTS = [
    { title: 'Scatter', option: scatterOption },
    { title: 'Bland-Altman', option: blandAltmanOption },
    { title: 'Histogram', option: histogramOption },
  ];

  const rates = query(() => call('lab.rates', { runId, heart, setId }));
  const look = (palette: Palette): RateLook => ({
    palette,
    colour: heart === 'fetal' ? palette.fhr : palette.mhr,
    name: subject,
  });

  onMount(() => on('annotation.changed', rates.refresh));
</script>

{#if rates.error}
  <Notice kind="error">{rates.error}</Notice>
{:else if rates.value}
  {@const shown = rates.value}
  <div class="plots">
    {#if view === 'rate'}
      <Plot title="{heart === 'fetal' ? 'Fetal' : 'Maternal'} rate" {subject}>
        <Chart label="The method's rate over the reference's" option={(palette) => rateOption(shown, look(palette))} />
      </Plot>
    {:else if shown.agreement}
      {#each AGREEMENT_PLOTS as { title, option } (title)}
        <Plot {title} {subject}>
          <Chart
            label="{title} of the method's rate and the reference's"
            option={(palette) => option(shown, look(palette))}
          />
        </Plot>
      {/each}
    {/if}
  </div>
  <small class="muted numeric">
    {#if shown.agreement}
      {@const { withinTenPercent, biasBpm, limitBpm } = shown.agreement}
      Within ±10 bpm for {formatNumber(withinTenPercent, 1)} % of the reference's time. Bias {formatNumber(biasBpm, 2)} bpm;
      limits of agreement {formatNumber(biasBpm - limitBpm, 2)} to {formatNumber(biasBpm + limitBpm, 2)} bpm.
    {:else}
      The method and the reference never both have a {heart} rate. Choose the other heart, or another reference.
    {/if}
  </small>
{/if}

<style>
  .plots {
    display: grid;
    flex: 1;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    grid-template-rows: minmax(0, 1fr);
    gap: var(--space-3);
    min-height: 0;
  }
</style>
