<!-- @component The fetal heart periods as a histogram and as a Poincaré plot, on one scale. -->
<script lang="ts">
  import type { EChartsOption } from 'echarts';
  import type { BeatVariability } from '../../src-dsp/model/ctg.ts';
  import Chart from '../charts/Chart.svelte';
  import type { Palette } from '../ui/theme.svelte.ts';

  interface Props {
    histogram: NonNullable<BeatVariability['rrHistogram']>;
    poincare: Float32Array;
  }
  let { histogram, poincare }: Props = $props();

  const ROUND_MS = 50;
  const grid = { left: 36, right: 14, top: 24, bottom: 36 };

  const axis = $derived.by(() => {
    const { firstMs, binMs, counts } = histogram;
    const min = ROUND_MS * Math.floor(firstMs / ROUND_MS);
    const max = ROUND_MS * Math.ceil((firstMs + binMs * counts.length) / ROUND_MS);
    return { type: 'value', min, max, splitNumber: 3, axisLabel: { hideOverlap: true } } as const;
  });
  const xAxis = $derived({ ...axis, name: 'RR, ms', nameLocation: 'middle', nameGap: 22 } as const);

  function bars({ fhr }: Palette): EChartsOption {
    const data = histogram.counts.map((count, bin) => [histogram.firstMs + (bin + 0.5) * histogram.binMs, count]);
    return {
      grid,
      xAxis,
      yAxis: { type: 'value', name: 'Beats', nameGap: 10, splitNumber: 3, minInterval: 1 },
      series: [{ type: 'bar', data, color: fhr, barCategoryGap: '10%', barMinHeight: 0 }],
    };
  }

  function cloud({ fhr }: Palette): EChartsOption {
    const data = Array.from({ length: poincare.length / 2 }, (_, p) => [poincare[2 * p], poincare[2 * p + 1]]);
    return {
      grid,
      xAxis,
      yAxis: { ...axis, name: 'Next RR', nameGap: 10 },
      series: [{ type: 'scatter', data, color: fhr, symbolSize: 3, itemStyle: { opacity: 0.4 }, silent: true }],
    };
  }
</script>

<div><Chart label="Histogram of the fetal RR intervals" option={bars} /></div>
<div><Chart label="Poincaré plot of the fetal RR intervals" option={cloud} /></div>

<style>
  div {
    flex: 1;
    min-width: 0;
  }
</style>
